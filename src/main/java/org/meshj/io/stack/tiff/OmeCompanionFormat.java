package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.tiff.container.TiffFile;

/** An OME-XML file whose planes are in TIFF files, such as a {@code .companion.ome}. */
public final class OmeCompanionFormat implements StackFormat {
    @Override
    public boolean recognises(FileSignature signature) {
        return !signature.isDirectory() && isCompanionName(signature.getName());
    }

    @Override
    public List<Path> listDataFiles(Path path) throws IOException {
        OmeXml ome = OmeXml.readCompanion(path);
        return ome == null ? Collections.emptyList() : ome.getFileSet().listPaths();
    }

    static boolean isCompanionName(String name) {
        return name.matches("(?is).*\\.ome");
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        OmeXml ome = OmeXml.readCompanion(path);
        if (ome == null) {
            throw FormatErrors.createDamagedError(path, "it lists no OME image");
        }
        OmeImage image = ome.chooseImage(path, options);
        if (image.runs.isEmpty() || !image.runs.get(0).containsKey("FileName")) {
            throw FormatErrors.createUnsupportedError(path, "OME-XML whose planes are not in TIFF files");
        }
        try (TiffFile tiff = OmeImage.openPart(ome.getFileSet().getPath(image.runs.get(0)), path)) {
            return TiffFormat.openOme(tiff, ome, image, options);
        }
    }
}
