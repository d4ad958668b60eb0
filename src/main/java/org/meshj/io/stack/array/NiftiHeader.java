package org.meshj.io.stack.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fields of NIfTI-1, of NIfTI-2, which has them wider and elsewhere, and of their ancestor Analyze 7.5. */
final class NiftiHeader {
    static final int LENGTH_1 = 348;
    static final int LENGTH_2 = 540;

    private final ByteBuffer bytes;
    private final boolean isVersion2;

    private NiftiHeader(ByteBuffer bytes) {
        this.bytes = bytes;
        isVersion2 = bytes.getInt(0) == LENGTH_2;
    }

    /** Null unless the bytes begin with a header's length, which also tells their order. */
    static @Nullable NiftiHeader of(ByteBuffer bytes) {
        for (ByteOrder order : Arrays.asList(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            int length = bytes.limit() < LENGTH_1 ? 0 : bytes.order(order).getInt(0);
            if ((length == LENGTH_1 || length == LENGTH_2) && bytes.limit() >= length) {
                return new NiftiHeader(bytes);
            }
        }
        return null;
    }

    ByteOrder getOrder() {
        return bytes.order();
    }

    boolean isSingleFile() {
        return isVersion2
                ? StreamEncoding.hasMagic(bytes, 4, "n+2\0\r\n\032\n")
                : StreamEncoding.hasMagic(bytes, 344, "n+1");
    }

    boolean isNifti() {
        return isSingleFile()
                || (isVersion2 ? StreamEncoding.hasMagic(bytes, 4, "ni2") : StreamEncoding.hasMagic(bytes, 344, "ni1"));
    }

    /** Entry 0 is the number of dimensions. */
    long getDim(int index) {
        return isVersion2 ? bytes.getLong(16 + Long.BYTES * index) : bytes.getShort(40 + Short.BYTES * index);
    }

    int getDatatype() {
        return bytes.getShort(isVersion2 ? 12 : 70);
    }

    int getIntent() {
        return isVersion2 ? bytes.getInt(504) : bytes.getShort(68);
    }

    /** Old writers leave it at 0 in a single file, where the voxels then follow the header and four more bytes. */
    long getVoxelOffset() {
        long offset = isVersion2 ? bytes.getLong(168) : (long) bytes.getFloat(108);
        return isSingleFile() && offset == 0 ? bytes.getInt(0) + 4L : offset;
    }

    double getSlope() {
        return isVersion2 ? bytes.getDouble(176) : bytes.getFloat(112);
    }

    double getIntercept() {
        return isVersion2 ? bytes.getDouble(184) : bytes.getFloat(116);
    }

    /** 1 for metres, 2 for millimetres, 3 for microns. */
    int getSpaceUnit() {
        return !isNifti() ? 0 : (isVersion2 ? bytes.getInt(500) : bytes.get(123)) & 7;
    }

    /** Returns pixdim[4] in seconds; 0 unless its unit is seconds, milliseconds or microseconds. */
    double getFrameInterval() {
        int unit = !isNifti() ? 0 : ((isVersion2 ? bytes.getInt(500) : bytes.get(123)) >> 3) & 7;
        return unit < 1 || unit > 3 ? 0 : reals(76, 104, 5)[4] / Math.pow(1000, unit - 1);
    }

    int getQformCode() {
        return !isNifti() ? 0 : isVersion2 ? bytes.getInt(344) : bytes.getShort(252);
    }

    int getSformCode() {
        return !isNifti() ? 0 : isVersion2 ? bytes.getInt(348) : bytes.getShort(254);
    }

    /** Three rows of four. */
    double[] getSform() {
        return reals(280, 400, 12);
    }

    /** The voxel size alone, as three rows of four. */
    double[] getScaling() {
        double[] pixdim = reals(76, 104, 4);
        return new double[] {Math.abs(pixdim[1]), 0, 0, 0, 0, Math.abs(pixdim[2]), 0, 0, 0, 0, Math.abs(pixdim[3]), 0};
    }

    /** The scaling, mirrored along z if pixdim[0] is negative, then turned by a unit quaternion and moved. */
    double[] getQform() {
        double[] q = reals(256, 352, 6);
        double squares = q[0] * q[0] + q[1] * q[1] + q[2] * q[2];
        // Near a half turn, what is left for the real part is the rounding of the other three.
        double a = 1 - squares < (isVersion2 ? 1e-15 : 1e-7) ? 0 : Math.sqrt(1 - squares);
        double norm = Math.sqrt(a * a + squares);
        double b = q[0] / norm;
        double c = q[1] / norm;
        double d = q[2] / norm;
        double[] rows = {
            a * a + b * b - c * c - d * d,
            2 * (b * c - a * d),
            2 * (b * d + a * c),
            q[3],
            2 * (b * c + a * d),
            a * a + c * c - b * b - d * d,
            2 * (c * d - a * b),
            q[4],
            2 * (b * d - a * c),
            2 * (c * d + a * b),
            a * a + d * d - b * b - c * c,
            q[5]
        };
        double[] scaling = getScaling();
        double mirror = reals(76, 104, 1)[0] < 0 ? -1 : 1;
        for (int row = 0; row < 3; row++) {
            rows[4 * row] *= scaling[0];
            rows[4 * row + 1] *= scaling[5];
            rows[4 * row + 2] *= scaling[10] * mirror;
        }
        return rows;
    }

    private double[] reals(int offset1, int offset2, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> isVersion2
                        ? bytes.getDouble(offset2 + Double.BYTES * i)
                        : ArrayGeometry.toShortestDecimal(bytes.getFloat(offset1 + Float.BYTES * i)))
                .toArray();
    }
}
