package org.meshj.io.stack.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.meshj.io.SampleType;
import org.meshj.io.stack.CountingStack;

/** Headers for the {@link CountingStack}, which a test may change before it writes them. */
public final class ArrayDrafts {
    public static final String NRRD = "NRRD0004\n# a comment: x\ndimension: 3\nsizes: 5 4 3\n";
    public static final String META = "ObjectType = Image\nNDims = 3\nDimSize = 5 4 3\n";

    private ArrayDrafts() {}

    /** With voxels of 0.5 by 0.4 by 2 microns. */
    public static ByteBuffer nifti1(ByteOrder order, int datatype, int... more) {
        ByteBuffer header = ByteBuffer.allocate(352).order(order).putInt(0, 348).putShort(70, (short) datatype);
        header.position(40);
        dimensions(more).forEach(size -> header.putShort((short) size));
        return header.putFloat(80, 0.5f)
                .putFloat(84, 0.4f)
                .putFloat(88, 2)
                .putFloat(108, 352)
                .put(123, (byte) 11)
                .put(344, CountingStack.join("n+1"));
    }

    /** With an sform that exchanges x and y. */
    public static ByteBuffer nifti2(ByteOrder order, int datatype, int... more) {
        ByteBuffer header = ByteBuffer.allocate(544).order(order).putInt(0, 540).putShort(12, (short) datatype);
        header.position(16);
        dimensions(more).forEach(header::putLong);
        header.position(400).asDoubleBuffer().put(new double[] {0, 2, 0, 7, 1, 0, 0, 8, 0, 0, 3, 9});
        return header.putLong(168, 544).putInt(348, 1).put(4, CountingStack.join("n+2\0\r\n\032\n"));
    }

    /** With voxels of 1.5 by 2 by 3 ångström. */
    public static ByteBuffer mrc(ByteOrder order, int mode) {
        ByteBuffer header = ByteBuffer.allocate(1024).order(order);
        IntStream.of(5, 4, 3, mode, 0, 0, 0, 10, 10, 3).forEach(header::putInt);
        header.putFloat(15).putFloat(20).putFloat(9).putFloat(90).putFloat(90).putFloat(90);
        return header.putInt(1).putInt(2).putInt(3).putInt(108, 20141).put(208, CountingStack.join("MAP "));
    }

    /** Label 1 fills the first slice and 2 the last, in layer 0. Layer 1 has a 1 in so many voxels from the 21st on. */
    public static byte[] layeredSegments(int count) {
        StringBuilder header = new StringBuilder("NRRD0004\ntype: uchar\ndimension: 4\nspace: LPS\nsizes: 2 5 4 3\n"
                + "space directions: none (1,0,0) (0,1,0) (0,0,2)\nkinds: list domain domain domain\nencoding: raw\n");
        for (int i = 0; i < 3; i++) {
            header.append("#_ID:=s\n#_Name:=part: %d\n#_Color:=1 0 0.2\n#_Layer:=%d\n#_LabelValue:=%d\n"
                    .formatted(i, i / 2, 1 + i % 2)
                    .replace("#", "Segment" + i));
        }
        IntStream voxels = IntStream.range(0, CountingStack.VOXELS)
                .flatMap(i -> IntStream.of(i < 20 ? 1 : i < 40 ? 0 : 2, i >= 20 && i < 20 + count ? 1 : 0));
        return CountingStack.join(header, "\n", CountingStack.bytes(SampleType.UINT8, ByteOrder.BIG_ENDIAN, voxels));
    }

    private static IntStream dimensions(int... more) {
        return IntStream.concat(IntStream.of(3 + more.length, 5, 4, 3), IntStream.of(more));
    }
}
