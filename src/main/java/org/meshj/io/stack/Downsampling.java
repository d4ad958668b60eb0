package org.meshj.io.stack;

import java.util.stream.DoubleStream;

/** Infers the downsampling factor of a pyramid level from its size, for formats that do not store it. */
public final class Downsampling {
    private Downsampling() {}

    /** Returns the voxel size of a level in voxels of level 0. A writer may have rounded levelSize up or down. */
    public static double inferFactor(long fullSize, long levelSize) {
        double ratio = (double) fullSize / (double) levelSize;
        double power = Math.scalb(1.0, (int) Math.round(Math.log(ratio) / Math.log(2)));
        return DoubleStream.of(Math.rint(ratio) == ratio ? ratio : power, Math.rint(ratio))
                .filter(factor -> Math.abs((double) fullSize / factor - (double) levelSize) < 1)
                .findFirst()
                .orElse(ratio);
    }
}
