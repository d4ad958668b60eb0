package org.meshj.fiji.input;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** Finds the files from which an open image was read. */
public final class ImageOrigin {
    private ImageOrigin() {}

    /** Returns paths of files or directories; none for an image that exists only in memory. */
    public static List<String> findPaths(ImagePlus image) {
        List<String> paths = new ArrayList<>();
        FileStack stack = FileStack.of(image);
        if (stack != null) {
            paths.add(stack.pixels.getStack().getFile().getPath().toString());
        }
        FileInfo info = image.getOriginalFileInfo();
        if (info != null && info.directory != null && !info.directory.isEmpty() && info.fileName != null) {
            // ImageJ leaves fileName empty for an image sequence.
            paths.add(new File(info.directory, info.fileName).getPath());
        }
        return paths;
    }
}
