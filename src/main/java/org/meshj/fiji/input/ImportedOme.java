package org.meshj.fiji.input;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.task.InputException;

/** For an image that Bio-Formats has opened: the doubts that MeshJ would have had about its file. */
final class ImportedOme {
    private ImportedOme() {}

    /** Bio-Formats leaves its OME header with the image, and shows a step that is not there as 1. */
    static boolean lacksVoxelDepth(ImagePlus image) {
        FileInfo origin = image.getOriginalFileInfo();
        String header = origin == null ? "" : Objects.toString(origin.description, "");
        return header.contains("PhysicalSizeX=") && !header.contains("PhysicalSizeZ=");
    }

    /** Bio-Formats shows the planes that an OME-TIFF lacks as blank ones. */
    static List<String> getNotes(ImagePlus image) {
        FileInfo origin = image.getOriginalFileInfo();
        if (origin == null
                || origin.directory == null
                || !String.valueOf(origin.fileName).matches("(?is).*\\.ome\\.(tiff?|btf|tf8)")) {
            return Collections.emptyList();
        }
        File file = new File(origin.directory, origin.fileName);
        try {
            return file.isFile()
                    ? StackFormats.open(new StackFile(file.toPath(), new StackOptions("auto", "1", "auto")))
                            .getNotes()
                    : Collections.emptyList();
        } catch (InputException refusal) {
            return FormatErrors.isUnsupported(refusal)
                    ? Collections.emptyList()
                    : Collections.singletonList(refusal.getMessage());
        }
    }
}
