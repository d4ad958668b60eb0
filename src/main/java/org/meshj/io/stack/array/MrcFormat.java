package org.meshj.io.stack.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;

/** MRC2014 and CCP4 maps, plain or in gzip, with IMOD's flags. Lengths are in ångström. */
public final class MrcFormat implements StackFormat {
    // Where the header's fields begin. Those up to AXIS_ORDER have three entries, but for MODE.
    private static final int SIZES = 0;
    private static final int MODE = 12;
    private static final int STARTS = 16;
    private static final int INTERVALS = 28;
    private static final int CELL_SIDES = 40;
    private static final int CELL_ANGLES = 52;
    private static final int AXIS_ORDER = 64;
    private static final int LEAST = 76;
    private static final int GREATEST = 80;
    private static final int SPACE_GROUP = 88;
    private static final int EXTENDED_LENGTH = 92;
    private static final int DELTAVISION_ID = 96;
    private static final int VERSION = 108;
    private static final int IMOD_STAMP = 152;
    private static final int IMOD_FLAGS = 156;
    private static final int ORIGIN = 196;
    private static final int MARK = 208;
    private static final int HEADER_LENGTH = 1024;

    private static final int IMOD = 1146047817;
    private static final short DELTAVISION = -16224;
    private static final int SIGNED_BYTES_FLAG = 1;
    private static final int STANDARD_ORIGIN_FLAG = 4;
    private static final int HALF_BYTES_FLAG = 16;
    private static final int RGB_MODE = 16;
    private static final int HALF_BYTES_MODE = 101;
    private static final int FIRST_GROUP_OF_VOLUMES = 401;
    private static final int LAST_GROUP_OF_VOLUMES = 630;

    @Override
    public boolean recognises(FileSignature signature) throws IOException {
        ByteBuffer header = headerOf(signature);
        boolean isNamed = signature.getName().matches(".*\\.(mrcs?|rec|map|ccp4|st|ali)(\\.gz)?");
        return header == null
                ? !signature.isDirectory() && signature.getName().endsWith(".mrc")
                : (isNamed || StreamEncoding.hasMagic(header, MARK, "MAP "))
                        && header.getShort(DELTAVISION_ID) != DELTAVISION;
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        options.requireSingleImage(path);
        FileSignature signature = new FileSignature(path);
        ByteBuffer header = headerOf(signature);
        if (header == null || header.getInt(EXTENDED_LENGTH) < 0) {
            throw FormatErrors.createDamagedError(path, "it does not begin with an MRC header");
        }
        int[] sizes = ints(header, SIZES);
        int group = header.getInt(SPACE_GROUP);
        int depth = group >= FIRST_GROUP_OF_VOLUMES && group <= LAST_GROUP_OF_VOLUMES
                ? ints(header, INTERVALS)[2]
                : sizes[2];
        if (depth < 1 || sizes[2] % depth != 0) {
            throw FormatErrors.createDamagedError(path, "its " + sizes[2] + " sections make no volumes of " + depth);
        }
        boolean isColour = header.getInt(MODE) == RGB_MODE;
        long[] shape = {sizes[2] / depth, depth, sizes[1], sizes[0], isColour ? 3 : 1};
        Axes axes = Axes.of(path, "tzyxs", shape, options);
        List<String> notes = new ArrayList<>();
        StoredStack.Builder stack = new ArrayPayload(path, 0, StreamEncoding.detectFileEncoding(signature))
                .withSkip(0, (long) HEADER_LENGTH + header.getInt(EXTENDED_LENGTH))
                .open(axes, typeOf(path, header, notes), header.order());
        geometryOf(path, header, notes).applyTo(isColour ? stack.inColour() : stack, axes);
        notes.forEach(stack::note);
        return stack;
    }

    /** In the byte order in which its numbers make sense, since old writers leave the machine stamp out or wrong. */
    private static @Nullable ByteBuffer headerOf(FileSignature signature) throws IOException {
        ByteBuffer header = StreamEncoding.readHead(signature, HEADER_LENGTH);
        if (header.limit() < HEADER_LENGTH) {
            return null;
        }
        double little = magnitude(header.order(ByteOrder.LITTLE_ENDIAN));
        double big = magnitude(header.order(ByteOrder.BIG_ENDIAN));
        return Double.isInfinite(Math.min(little, big))
                ? null
                : header.order(little <= big ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    /** The number of voxels, which the wrong byte order makes larger; infinite for an impossible header. */
    private static double magnitude(ByteBuffer header) {
        int[] sizes = ints(header, SIZES);
        boolean isPossible = Arrays.stream(sizes).allMatch(size -> size > 0)
                && Arrays.stream(ints(header, AXIS_ORDER)).allMatch(axis -> axis >= 0 && axis <= 3)
                && header.getInt(MODE) >= 0
                && header.getInt(MODE) <= HALF_BYTES_MODE;
        return isPossible ? (double) sizes[0] * sizes[1] * sizes[2] : Double.POSITIVE_INFINITY;
    }

    private static SampleType typeOf(Path path, ByteBuffer header, List<String> notes) {
        int mode = header.getInt(MODE);
        if (mode == HALF_BYTES_MODE || (mode == 0 && hasImodFlag(header, HALF_BYTES_FLAG))) {
            throw FormatErrors.createUnsupportedError(path, "voxels of four bits");
        }
        switch (mode) {
            case 0:
                return hasSignedBytes(header, notes) ? SampleType.INT8 : SampleType.UINT8;
            case 1:
                return SampleType.INT16;
            case 2:
                return SampleType.FLOAT32;
            case 6:
                return SampleType.UINT16;
            case 12:
                return SampleType.FLOAT16;
            case RGB_MODE:
                return SampleType.UINT8;
            default:
                throw FormatErrors.createUnsupportedError(
                        path, mode == 3 || mode == 4 ? "complex numbers" : "MRC's mode " + mode);
        }
    }

    /** The standard of 2014 says signed. Earlier programs differ, and only the header's range gives them away. */
    private static boolean hasSignedBytes(ByteBuffer header, List<String> notes) {
        if (header.getInt(IMOD_STAMP) == IMOD) {
            return hasImodFlag(header, SIGNED_BYTES_FLAG);
        }
        boolean hasRange = header.getFloat(LEAST) < header.getFloat(GREATEST);
        if (!hasRange && header.getInt(VERSION) / 10 != 2014) {
            notes.add("The file does not say whether its bytes have a sign. They are read as -128 to 127.");
        }
        return !(hasRange && header.getFloat(LEAST) >= 0 && header.getFloat(GREATEST) > Byte.MAX_VALUE);
    }

    private static boolean hasImodFlag(ByteBuffer header, int flag) {
        return header.getInt(IMOD_STAMP) == IMOD && (header.getInt(IMOD_FLAGS) & flag) != 0;
    }

    /** Columns, rows and sections each run along one edge of the cell. Start indices count only without an origin. */
    private static ArrayGeometry geometryOf(Path path, ByteBuffer header, List<String> notes) {
        int[] order = ints(header, AXIS_ORDER);
        if (Arrays.stream(order).allMatch(axis -> axis == 0)) {
            order = new int[] {1, 2, 3};
        } else if (order[0] * order[1] * order[2] != 6) {
            throw FormatErrors.createDamagedError(path, "its axes are in the order " + Arrays.toString(order));
        }
        double[][] edges = stepsAlongEdges(header);
        double[] start = new double[3];
        for (int d = 0; d < 3; d++) {
            if (ints(header, STARTS)[d] != 0) {
                Points.addScaled(start, ints(header, STARTS)[d], edges[order[d] - 1]);
            }
        }
        double[] origin = new double[3];
        if (StreamEncoding.hasMagic(header, MARK, "MAP")) {
            boolean isNegated = header.getInt(IMOD_STAMP) == IMOD && !hasImodFlag(header, STANDARD_ORIGIN_FLAG);
            Points.addScaled(origin, isNegated ? -1 : 1, reals(header, ORIGIN));
        }
        boolean hasOrigin = Points.length(origin) != 0;
        if (hasOrigin
                && Points.length(start) > 0
                && Points.computeDistance(origin, start) > Points.length(edges[0]) / 2) {
            notes.add("The header's origin and start indices give different places. The origin is taken.");
        }
        ArrayGeometry geometry = new ArrayGeometry(hasOrigin ? origin : start, "angstrom");
        for (int d = 0; d < 3; d++) {
            geometry.setStep(3 - d, edges[order[d] - 1]);
        }
        return geometry;
    }

    /** As crystallographers place a cell: its first edge along x, and its second in the plane of x and y. */
    private static double[][] stepsAlongEdges(ByteBuffer header) {
        double[] sides = reals(header, CELL_SIDES);
        int[] intervals = ints(header, INTERVALS);
        Arrays.setAll(sides, d -> ArrayGeometry.toShortestDecimal((float) (sides[d] / intervals[d])));
        // Many writers leave the angles at 0.
        double[] cos = Arrays.stream(reals(header, CELL_ANGLES))
                .map(angle -> angle > 0 && angle < 180 && angle != 90 ? Math.cos(Math.toRadians(angle)) : 0)
                .toArray();
        double sinGamma = Math.sqrt(1 - cos[2] * cos[2]);
        double cy = (cos[0] - cos[1] * cos[2]) / sinGamma;
        return new double[][] {
            {sides[0], 0, 0},
            {sides[1] * cos[2], sides[1] * sinGamma, 0},
            {sides[2] * cos[1], sides[2] * cy, sides[2] * Math.sqrt(1 - cos[1] * cos[1] - cy * cy)}
        };
    }

    private static int[] ints(ByteBuffer header, int offset) {
        return IntStream.range(0, 3)
                .map(i -> header.getInt(offset + Integer.BYTES * i))
                .toArray();
    }

    private static double[] reals(ByteBuffer header, int offset) {
        return Arrays.stream(ints(header, offset))
                .mapToDouble(bits -> ArrayGeometry.toShortestDecimal(Float.intBitsToFloat(bits)))
                .toArray();
    }
}
