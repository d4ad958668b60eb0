package org.meshj.io.stack.registry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.array.MetaImageFormat;
import org.meshj.io.stack.array.MrcFormat;
import org.meshj.io.stack.array.NiftiFormat;
import org.meshj.io.stack.array.NrrdFormat;
import org.meshj.io.stack.dicom.DicomFormat;
import org.meshj.io.stack.hdf5.Hdf5Format;
import org.meshj.io.stack.tiff.OmeCompanionFormat;
import org.meshj.io.stack.tiff.TiffFormat;
import org.meshj.io.stack.tiff.TiffSequenceFormat;
import org.meshj.io.stack.zarr.ZarrFormat;
import org.meshj.task.InputException;

/** Detects the format of a stack file and opens it. */
public final class StackFormats {
    /**
     * The first that recognises a file reads it. The preamble of DICOM often looks like a TIFF's header, and a chunk or
     * an MRC header can look like DICOM without a preamble.
     */
    private static final List<StackFormat> ALL = Arrays.asList(
            new ZarrFormat(),
            new Hdf5Format(),
            new MrcFormat(),
            new DicomFormat(),
            new TiffFormat(),
            new OmeCompanionFormat(),
            new NrrdFormat(),
            new NiftiFormat(),
            new MetaImageFormat(),
            new UnsupportedFormats());

    private StackFormats() {}

    /** Reads the header. A directory of no other format is read as a sequence of TIFF slices. */
    public static StoredStack open(StackFile file) {
        Path path = file.getPath();
        if (!Files.exists(path)) {
            throw new InputException("There is no file or folder " + path + ". Check the name.");
        }
        if (!Files.isReadable(path)) {
            throw new InputException("There is no permission to read " + path + ".");
        }
        return FormatErrors.translateErrors(path, () -> {
            StackFormat format = detectFormat(path);
            if (format == null && !Files.isDirectory(path)) {
                throw FormatErrors.createUnknownFormatError(path);
            }
            format = format == null ? new TiffSequenceFormat() : format;
            return format.open(path, file.getOptions()).build(file, format);
        });
    }

    /** Returns whether the path has the signature of a known format. A directory of slices has none. */
    public static boolean isRecognised(Path path) {
        return FormatErrors.translateErrors(path, () -> Files.isReadable(path) && detectFormat(path) != null);
    }

    /** Returns the other files that hold the voxels of a stack; none if there are none or the header is invalid. */
    public static List<Path> listDataFiles(Path path) {
        try {
            return FormatErrors.translateErrors(path, () -> {
                StackFormat format = Files.isRegularFile(path) ? detectFormat(path) : null;
                return format == null ? Collections.emptyList() : format.listDataFiles(path.toAbsolutePath());
            });
        } catch (InputException invalidHeader) {
            // open() reports it, so that one invalid file does not stop a batch.
            return Collections.emptyList();
        }
    }

    private static @Nullable StackFormat detectFormat(Path path) throws IOException {
        FileSignature signature = new FileSignature(path);
        for (StackFormat format : ALL) {
            if (format.recognises(signature)) {
                return format;
            }
        }
        return null;
    }
}
