package org.meshj.testing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.meshj.mesh.Mesh;

/** Random labels in a small box of unit cubes, as a mesh that no mesher has touched, and its figures by counting. */
public final class Bricks {
    private static final int SIDE = 4;

    /** A cube's corners in VTK's order, with bit a as the coordinate on axis a. */
    private static final int[][] HEXAHEDRON = {{0, 1, 3, 2, 4, 5, 7, 6}};

    /** The six positive tetrahedra around a cube's diagonal. */
    private static final int[][] TETRAHEDRA = {
        {0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}
    };

    private final int[] labels;

    /** Labels 1 and 2, and 0 for no cube; often so dense that there are cavities. */
    public Bricks(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double share = random.nextDouble();
        labels = IntStream.range(0, SIDE * SIDE * SIDE)
                .map(cube -> cube == 0 || random.nextDouble() < share ? 1 : random.nextInt(3))
                .toArray();
    }

    /** Of {@link Mesh#TETRAHEDRON} or {@link Mesh#HEXAHEDRON} cells. */
    public Mesh mesh(int corners) {
        int nodes = SIDE + 1;
        int[][] split = corners == Mesh.HEXAHEDRON ? HEXAHEDRON : TETRAHEDRA;
        IntArrayList cells = new IntArrayList();
        IntArrayList ids = new IntArrayList();
        for (int cube = 0; cube < labels.length; cube++) {
            int first = coordinate(cube, 0) + nodes * (coordinate(cube, 1) + nodes * coordinate(cube, 2));
            for (int[] cell : labels[cube] == 0 ? new int[0][] : split) {
                Arrays.stream(cell).forEach(at -> cells.add(first + at % 2 + nodes * (at / 2 % 2 + nodes * (at / 4))));
                ids.add(labels[cube]);
            }
        }
        double[] points = IntStream.range(0, nodes * nodes * nodes)
                .flatMap(node -> IntStream.of(node % nodes, node / nodes % nodes, node / (nodes * nodes)))
                .asDoubleStream()
                .toArray();
        return new Mesh(corners, points, cells.toIntArray(), ids.toIntArray()).withoutCells(new BitSet());
    }

    public int volume(int label) {
        return (int) cubesOf(label).count();
    }

    public double centroid(int label, int axis) {
        return cubesOf(label).map(cube -> coordinate(cube, axis)).average().orElseThrow() + 0.5;
    }

    /** The squares between a label and another. Beyond the box lies label 0. */
    public int contact(int label, int other) {
        return cubesOf(label)
                .map(cube -> (int) IntStream.range(0, 6)
                        .filter(face -> labelBeside(cube, face / 2, 2 * (face % 2) - 1) == other)
                        .count())
                .sum();
    }

    public int area(int label) {
        return contact(label, 0) + contact(label, 3 - label);
    }

    private int labelBeside(int cube, int axis, int step) {
        int next = coordinate(cube, axis) + step;
        return next < 0 || next == SIDE ? 0 : labels[cube + step * stride(axis)];
    }

    private IntStream cubesOf(int label) {
        return IntStream.range(0, labels.length).filter(cube -> labels[cube] == label);
    }

    private static int coordinate(int cube, int axis) {
        return cube / stride(axis) % SIDE;
    }

    private static int stride(int axis) {
        return (int) Math.pow(SIDE, axis);
    }
}
