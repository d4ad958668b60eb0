package org.meshj.io.stack.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;

/** Any folder of a Zarr store, or the file that describes it, for dialogs that cannot choose a folder. */
public final class ZarrFormat implements StackFormat {

    @Override
    public boolean recognises(FileSignature signature) {
        return signature.isDirectory()
                ? ZarrNode.isNodeDirectory(signature.getPath())
                        || signature.getName().endsWith(".zarr")
                : StackFile.isZarrMetadata(signature.getName());
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        Path folder = (Files.isDirectory(path) ? path : path.resolveSibling(".")).toRealPath();
        List<ZarrImage> images = ZarrImage.findImages(new ZarrNode(folder));
        if (images.isEmpty()) {
            throw FormatErrors.createDamagedError(
                    folder, "it holds no array. In Zarr 2, the hidden files .zarray and .zattrs describe one");
        }
        List<String> names =
                images.stream().map(image -> image.getRelativeName(folder)).collect(Collectors.toList());
        return images.get(options.selectSeries(folder, names)).open(folder, options);
    }
}
