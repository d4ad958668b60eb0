package org.meshj.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.AbstractList;
import java.util.List;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.util.Fraction;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.testing.Stacks;

/** Marching Windows on a stack of 1024 × 1024 × N voxels that is made as it is read: a ball in each 256³. */
public final class WindowsScale {
    private static final int SIDE = 1024;
    private static final int PERIOD = 256;

    private WindowsScale() {}

    public static void main(String[] words) {
        int slices = Integer.parseInt(words[0]);
        List<ShortArray> planes = new AbstractList<>() {
            @Override
            public ShortArray get(int z) {
                return new ShortArray(plane(z));
            }

            @Override
            public int size() {
                return slices;
            }
        };
        PlanarImg<UnsignedShortType, ShortArray> image =
                new PlanarImg<>(planes, new long[] {SIDE, SIDE, slices}, new Fraction());
        image.setLinkedType(new UnsignedShortType(image));
        Table summary = new VolumeJob()
                .kind(Kind.LABELS)
                .method(VolumeMethod.WINDOWS)
                .run(Volume.of("balls", image))
                .table("summary");
        System.gc();
        long peak = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getPeakUsage().getUsed())
                .sum();
        System.out.printf(
                "%d voxels: %.0f objects, %.0f cells, %.0f s, at most %d MB of heap%n",
                image.size(),
                summary.number("objects", 0),
                summary.number("cells", 0),
                summary.number("mesh_seconds", 0),
                peak >> 20);
    }

    private static short[] plane(int z) {
        short[] plane = new short[SIDE * SIDE];
        Stacks.Field ball = Stacks.ball(20);
        for (int i = 0; i < plane.length && Math.abs(z % PERIOD - 100) < 21; i++) {
            int x = i % SIDE;
            int y = i / SIDE;
            plane[i] = (short)
                    (ball.at(x % PERIOD - 120.3, y % PERIOD - 70.4, z % PERIOD - 100) > 0
                            ? 1 + x / PERIOD + 4 * (y / PERIOD + 4 * (z / PERIOD))
                            : 0);
        }
        return plane;
    }
}
