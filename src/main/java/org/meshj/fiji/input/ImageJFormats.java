package org.meshj.fiji.input;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.SliceFiles;

/** The files that only ImageJ reads, such as PNG and ZIP, and folders of them. Refuses what would open only in part. */
final class ImageJFormats {
    private ImageJFormats() {}

    static boolean isSupported(File file) {
        int type = new Opener().getFileType(file.getPath());
        return type == Opener.TIFF
                || type == Opener.ZIP
                || type == Opener.DICOM
                || (SliceFiles.hasImageName(file) && !file.getName().matches("(?is).*\\.tiff?"));
    }

    /** Null if ImageJ cannot read it. ImageJ returns the readable part of a damaged file, so that is checked here. */
    static synchronized @Nullable ImagePlus decode(File file) {
        if (new Opener().getFileType(file.getPath()) == Opener.ZIP) {
            verifyArchive(file);
        }
        // With a display, ImageJ would show errors in dialogs that stop a batch.
        boolean wasRedirecting = IJ.redirectingErrorMessages();
        IJ.redirectErrorMessages(true);
        ImagePlus image;
        try {
            image = new Opener().openImage(file.getAbsolutePath());
        } catch (RuntimeException e) {
            return null;
        } finally {
            IJ.redirectErrorMessages(wasRedirecting);
        }
        if (image == null || image.getProcessor() == null) {
            return null;
        }
        FileInfo info = image.getOriginalFileInfo();
        if (info != null && (image.getStackSize() < info.nImages || isTruncatedFits(file, info))) {
            throw FormatErrors.createDamagedError(file.toPath(), "ImageJ could not read all of its slices");
        }
        return image;
    }

    private static boolean isTruncatedFits(File file, FileInfo info) {
        double dataBytes = (double) info.width * info.height * info.nImages * info.getBytesPerPixel();
        return info.fileFormat == FileInfo.FITS
                && !file.getName().matches("(?is).*\\.gz")
                && (double) (file.length() - info.getOffset()) < dataBytes;
    }

    /** Decompresses the first entry, the only one that ImageJ reads, which checks its length and its checksum. */
    private static void verifyArchive(File file) {
        try (ZipInputStream archive =
                new ZipInputStream(new BufferedInputStream(Files.newInputStream(file.toPath())))) {
            archive.getNextEntry();
            archive.closeEntry();
        } catch (IOException | IllegalArgumentException e) {
            throw FormatErrors.createDamagedError(file.toPath(), "its first entry cannot be decompressed");
        }
    }

    /** A stack of more bytes than given is read slice by slice, whenever it is needed. */
    static ImagePlus openSlices(File directory, double maxBytes) {
        List<String> warnings = new ArrayList<>();
        List<File> files = SliceFiles.listSlices(directory, warnings);
        ImagePlus first = openSlice(files.get(0));
        ImagePlus image = new ImagePlus(
                directory.toPath().normalize().toFile().getName(),
                LazyStack.of(first, files.size(), first.getSizeInBytes() * files.size() >= maxBytes, z -> {
                    ImagePlus slice = openSlice(files.get(z));
                    if (slice.getStackSize() > 1
                            || !Arrays.equals(slice.getDimensions(), first.getDimensions())
                            || slice.getBitDepth() != first.getBitDepth()) {
                        throw SliceFiles.createMismatchError(files.get(z), slice.getStackSize() > 1, files.get(0));
                    }
                    return slice.getProcessor();
                }));
        image.setCalibration(first.getCalibration());
        image.setProperty(
                ImageFiles.LACKS_DEPTH, first.getCalibration().pixelDepth == 1 ? ImageFiles.LACKS_DEPTH : null);
        image.setProperty(ImageFiles.WARNINGS, warnings.isEmpty() ? null : String.join(" ", warnings));
        return image;
    }

    private static ImagePlus openSlice(File file) {
        ImagePlus slice = decode(file);
        if (slice == null) {
            throw FormatErrors.createDamagedError(file.toPath(), "ImageJ could not decode it");
        }
        return slice;
    }
}
