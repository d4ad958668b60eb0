package org.meshj.fiji.input;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.meshj.io.stack.SliceFiles;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.pipeline.FileNames;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Picks the stacks of a folder for a batch, in natural order. */
public final class BatchFiles {
    private static final Pattern TIFF = Pattern.compile("(?is).*\\.(tiff?|zip)");

    /** A file of such a name is meant to be a stack, so it fails if it is none, and is not passed over. */
    private static final Pattern OTHER_STACK =
            Pattern.compile("(?is).*\\.(btf|tf8|nii(\\.gz)?|nrrd|nhdr|mha|mhd|mrc|zarr|czi|nd2|lif)");

    private BatchFiles() {}

    /** A folder of Zarr or DICOM is one stack. Other folders are not entered. */
    public static List<File> listStacks(String directory, Task task) {
        List<File> all = SliceFiles.listEntries(new File(directory));
        Set<String> tiffs =
                all.stream().filter(BatchFiles::isTiff).map(BatchFiles::stem).collect(Collectors.toSet());
        List<File> stacks = new ArrayList<>();
        if (tiffs.isEmpty() && isOneStack(new File(directory), all)) {
            stacks.add(
                    new File(directory).getAbsoluteFile().toPath().normalize().toFile());
            return stacks;
        }
        int others = 0;
        Set<Path> laterParts = new HashSet<>();
        for (File file : all) {
            task.checkCancelled();
            if (laterParts.contains(file.toPath().toAbsolutePath())) {
                task.log("Left out " + file.getName() + ", since it continues the stack of an earlier file.");
            } else if (isTiff(file)) {
                stacks.add(file);
                laterParts.addAll(StackFormats.listDataFiles(file.toPath()));
            } else if (!hasOtherStackName(file) && !isStackByContent(file)) {
                others += file.isDirectory() ? 0 : 1;
            } else if (tiffs.contains(stem(file))) {
                task.log("Left out " + file.getName() + ", since a TIFF has its name.");
            } else {
                stacks.add(file);
            }
        }
        if (stacks.isEmpty()) {
            throw new InputException(
                    "The folder " + directory + " holds no stacks: no TIFF, ZIP, NIfTI, NRRD, MetaImage or"
                            + " MRC file, and no folder of Zarr or DICOM. Check the name.");
        }
        if (others > 0) {
            task.log("Left out " + Numbers.formatCount(others, "file") + " without a stack.");
        }
        return stacks;
    }

    /** A Zarr store, or the slices of DICOM, given in place of the folder that holds them. */
    private static boolean isOneStack(File directory, List<File> entries) {
        boolean isZarr = Arrays.stream(Objects.requireNonNull(directory.list())).anyMatch(StackFile::isZarrMetadata);
        return entries.stream()
                        .noneMatch(entry ->
                                hasOtherStackName(entry) || (!isZarr && entry.isDirectory() && isRecognised(entry)))
                && isRecognised(directory);
    }

    /** A loose slice is none. A file that cannot be opened may be one, so the batch is to say why. */
    private static boolean isStackByContent(File file) {
        boolean isKnown = isRecognised(file);
        if (!isKnown || file.isDirectory()) {
            return isKnown;
        }
        try {
            StoredStack stack = StackFormats.open(new StackFile(file.toPath(), StackOptions.AUTO));
            return stack.size('z') > 1 || stack.size('t') > 1;
        } catch (InputException e) {
            return true;
        }
    }

    private static boolean isTiff(File file) {
        return !file.isDirectory() && TIFF.matcher(file.getName()).matches();
    }

    private static boolean hasOtherStackName(File file) {
        return OTHER_STACK.matcher(file.getName()).matches();
    }

    private static boolean isRecognised(File file) {
        try {
            return StackFormats.isRecognised(file.toPath());
        } catch (InputException unreadable) {
            return false;
        }
    }

    private static String stem(File file) {
        return new FileNames(file.getName(), 1).getImageName().toLowerCase(Locale.ROOT);
    }
}
