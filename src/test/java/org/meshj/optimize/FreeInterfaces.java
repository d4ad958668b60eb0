package org.meshj.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/** Surfaces in a cube that go wherever a vertex does, so that every operation is free to run. */
record FreeInterfaces(int width) implements InterfaceGeometry {
    @Override
    public int getBoxSides(double[] points, int point) {
        return IntStream.range(0, 6)
                .map(side -> points[3 * point + side / 2] == side % 2 * width ? 1 << side : 0)
                .sum();
    }

    @Override
    public boolean computeNormals(double[] point, IntArrayList labels, int fixedAxes, double[][] normals) {
        return false;
    }

    @Override
    public boolean projectPoint(double[] point, IntArrayList labels, int fixedAxes) {
        return true;
    }
}
