package org.meshj.io.stack.array;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.geometry.Points;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.task.InputException;

/** NIfTI 1 and 2, in one file or as .hdr and .img, each plain or in gzip; and Analyze 7.5. */
public final class NiftiFormat implements StackFormat {
    /** From the fastest dimension on. The standard keeps the fifth for the components of a vector. */
    private static final String AXES = "xyztccc";

    /** The values of the field datatype for {@link #TYPES}. */
    private static final int[] TYPE_CODES = {2, 256, 512, 4, 768, 8, 1280, 1024, 16, 64};

    private static final SampleType[] TYPES = {
        SampleType.UINT8,
        SampleType.INT8,
        SampleType.UINT16,
        SampleType.INT16,
        SampleType.UINT32,
        SampleType.INT32,
        SampleType.UINT64,
        SampleType.INT64,
        SampleType.FLOAT32,
        SampleType.FLOAT64
    };

    private static final int RGB = 128;
    private static final int RGBA = 2304;
    private static final int FIRST_CIFTI_INTENT = 3000;
    private static final int LAST_CIFTI_INTENT = 3099;

    @Override
    public boolean recognises(FileSignature signature) throws IOException {
        NiftiHeader header = NiftiHeader.of(StreamEncoding.readHead(signature, NiftiHeader.LENGTH_2));
        return (header != null && (header.isNifti() || signature.getName().matches(".*\\.hdr(\\.gz)?")))
                || (!signature.isDirectory() && signature.getName().matches(".*\\.nii(\\.gz)?"));
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        options.requireSingleImage(path);
        FileSignature signature = new FileSignature(path);
        NiftiHeader header = NiftiHeader.of(StreamEncoding.readHead(signature, NiftiHeader.LENGTH_2));
        if (header == null || header.getDim(0) < 1 || header.getDim(0) > AXES.length() || header.getVoxelOffset() < 0) {
            throw FormatErrors.createDamagedError(path, "it does not begin with a NIfTI header");
        }
        if (header.isNifti() && header.getIntent() >= FIRST_CIFTI_INTENT && header.getIntent() <= LAST_CIFTI_INTENT) {
            throw new InputException(path + " is a CIFTI matrix, not an image. Export its volume as plain NIfTI.");
        }
        int rank = Math.max(3, (int) header.getDim(0));
        int samples = header.getDatatype() == RGB ? 3 : header.getDatatype() == RGBA ? 4 : 1;
        long[] shape = new long[samples > 1 ? rank + 1 : rank];
        Arrays.setAll(shape, d -> d == rank ? samples : rank - d > header.getDim(0) ? 1 : header.getDim(rank - d));
        String names = new StringBuilder(AXES.substring(0, rank)).reverse() + (samples > 1 ? "s" : "");
        Axes axes = Axes.of(path, names, shape, options);
        Path data = header.isSingleFile() ? path : imageBeside(path);
        StreamEncoding packing = header.isSingleFile()
                ? StreamEncoding.detectFileEncoding(signature)
                : data.toString().endsWith(".gz") ? StreamEncoding.GZIP : StreamEncoding.RAW;
        StoredStack.Builder stack = new ArrayPayload(path, Collections.singletonList(data), 0, packing)
                .withSkip(0, header.getVoxelOffset())
                .open(
                        axes,
                        samples > 1 ? SampleType.UINT8 : getSampleType(path, header.getDatatype()),
                        header.getOrder());
        if (samples > 1) {
            stack.inColour();
        } else if (Double.isFinite(header.getSlope()) && header.getSlope() != 0) {
            stack.rescale(header.getSlope(), Double.isFinite(header.getIntercept()) ? header.getIntercept() : 0);
        }
        stack.frameInterval(header.getFrameInterval(), "sec");
        return geometryOf(header, rank, stack).applyTo(stack, axes);
    }

    @Override
    public List<Path> listDataFiles(Path path) throws IOException {
        NiftiHeader header = NiftiHeader.of(StreamEncoding.readHead(new FileSignature(path), NiftiHeader.LENGTH_2));
        return header == null || header.isSingleFile()
                ? Collections.emptyList()
                : Collections.singletonList(imageBeside(path));
    }

    private static Path imageBeside(Path header) {
        String name = header.toFile().getName();
        if (!name.matches("(?i).*\\.hdr(\\.gz)?")) {
            throw FormatErrors.createDamagedError(header, "its header lacks the mark of a file that holds its voxels");
        }
        String plain = name.replaceFirst("(?i)\\.hdr(\\.gz)?$", name.contains(".HDR") ? ".IMG" : ".img");
        Path packed = header.resolveSibling(plain + ".gz");
        return Files.exists(packed) && !Files.exists(header.resolveSibling(plain))
                ? packed
                : header.resolveSibling(plain);
    }

    private static ArrayGeometry geometryOf(NiftiHeader header, int rank, StoredStack.Builder stack) {
        double[] rows = header.getSformCode() > 0
                ? header.getSform()
                : header.getQformCode() > 0 ? header.getQform() : header.getScaling();
        if (!header.isNifti()) {
            stack.note("An Analyze file does not say which side is left, so the mesh may be mirrored.");
        } else if (header.getSformCode() > 0 && header.getQformCode() > 0 && contradict(header)) {
            stack.note("The header's sform and qform contradict each other. "
                    + "The sform is taken; some viewers take the qform.");
        }
        boolean hasTransform = header.getSformCode() > 0 || header.getQformCode() > 0;
        stack.anatomicalSpace(hasTransform ? AnatomicalSpace.RAS : AnatomicalSpace.UNKNOWN);
        boolean isAnatomical = hasTransform || !header.isNifti();
        int code = header.getSpaceUnit();
        String unit = code == 1 ? "m" : code == 3 ? "micron" : code == 2 || isAnatomical ? "mm" : "unit";
        ArrayGeometry geometry = new ArrayGeometry(new double[] {rows[3], rows[7], rows[11]}, unit);
        for (int axis = 0; axis < 3; axis++) {
            geometry.setStep(rank - 1 - axis, rows[axis], rows[4 + axis], rows[8 + axis]);
        }
        return geometry;
    }

    /** With different codes they lead to different spaces, but never to mirrored ones. A qform cannot hold a shear. */
    private static boolean contradict(NiftiHeader header) {
        double[] s = header.getSform();
        double[] q = header.getQform();
        double side = Math.cbrt(Math.abs(determinant(s)));
        return determinant(s) * determinant(q) < 0
                || (header.getSformCode() == header.getQformCode()
                        && IntStream.range(0, s.length).anyMatch(i -> Math.abs(s[i] - q[i]) > side / 2));
    }

    private static double determinant(double[] rows) {
        double[] corners = {0, 0, 0, rows[0], rows[1], rows[2], rows[4], rows[5], rows[6], rows[8], rows[9], rows[10]};
        return 6 * Points.computeSignedVolume(corners, 0, 1, 2, 3);
    }

    private static SampleType getSampleType(Path path, int code) {
        int index = ArrayUtils.indexOf(TYPE_CODES, code);
        if (index < 0) {
            String feature =
                    code == 1 ? "voxels of one bit" : code == 1536 ? "floats of 128 bits" : "the data type " + code;
            throw FormatErrors.createUnsupportedError(
                    path, code == 32 || code == 1792 || code == 2048 ? "complex numbers" : feature);
        }
        return TYPES[index];
    }
}
