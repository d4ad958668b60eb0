package org.meshj.extract.semiregular;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.mesh.EdgeBisection;
import org.meshj.mesh.Mesh;

/** Section 4.3 of the paper: balanced red-green refinement. Green triangles are never split, but made anew. */
final class Quadrisection {
    /** The mesh, its earlier rounds and the search for its faults. */
    private static final int BYTES_PER_TRIANGLE = 200;

    private final FittedMesh fitted;
    private final Long2IntOpenHashMap middles = new Long2IntOpenHashMap();

    /** The leaves of the red refinement: their vertices, and for each its patch and depth. */
    private IntArrayList red;

    private IntArrayList patches;
    private IntArrayList depths;

    /** For each triangle of the mesh, its red one. */
    private final IntArrayList parents = new IntArrayList();

    Quadrisection(FittedMesh fitted) {
        this.fitted = fitted;
        middles.defaultReturnValue(-1);
        Mesh base = fitted.mesh.toMesh();
        red = IntArrayList.wrap(base.cells());
        patches = IntArrayList.wrap(base.labels());
        depths = IntArrayList.wrap(new int[patches.size()]);
        IntStream.range(0, patches.size()).forEach(parents::add);
    }

    int getDepth(int triangle) {
        return depths.getInt(parents.getInt(triangle));
    }

    /** Splits some triangles of the mesh, and others as far as the balance needs. */
    void splitTriangles(BitSet triangles) {
        BitSet chosen = new BitSet();
        triangles.stream().forEach(triangle -> chosen.set(parents.getInt(triangle)));
        while (!chosen.isEmpty()) {
            splitRed(chosen);
            chosen.clear();
            IntStream.range(0, patches.size()).filter(this::needsSplit).forEach(chosen::set);
        }
        IntArrayList cells = new IntArrayList();
        IntArrayList tags = new IntArrayList();
        parents.clear();
        for (int triangle = 0; triangle < patches.size(); triangle++) {
            addParts(triangle, cells);
            while (3 * parents.size() < cells.size()) {
                parents.add(triangle);
                tags.add(patches.getInt(triangle));
            }
        }
        fitted.mesh.setTriangles(cells.toIntArray(), tags.toIntArray());
    }

    private void splitRed(BitSet chosen) {
        Mesh.requireCapacity(
                patches.size() + 3.0 * chosen.cardinality(),
                BYTES_PER_TRIANGLE,
                () -> "The growing mesh",
                "Raise error, or ask for fewer levels");
        IntArrayList next = new IntArrayList();
        IntArrayList nextPatches = new IntArrayList();
        IntArrayList nextDepths = new IntArrayList();
        for (int triangle = 0; triangle < patches.size(); triangle++) {
            if (chosen.get(triangle)) {
                for (int side = 0; side < 3; side++) {
                    addMiddle(vertex(triangle, side), vertex(triangle, side + 1));
                }
                addParts(triangle, next);
            } else {
                next.addElements(next.size(), red.elements(), 3 * triangle, 3);
            }
            while (3 * nextPatches.size() < next.size()) {
                nextPatches.add(patches.getInt(triangle));
                nextDepths.add(depths.getInt(triangle) + (chosen.get(triangle) ? 1 : 0));
            }
        }
        red = next;
        patches = nextPatches;
        depths = nextDepths;
    }

    private boolean needsSplit(int triangle) {
        int count = 0;
        for (int side = 0; side < 3; side++) {
            int middle = middleOf(triangle, side);
            if (middle >= 0) {
                boolean isSplitAgain = middles.containsKey(EdgeBisection.packEdge(vertex(triangle, side), middle))
                        || middles.containsKey(EdgeBisection.packEdge(middle, vertex(triangle, side + 1)));
                count += isSplitAgain ? 2 : 1;
            }
        }
        return count > 1;
    }

    private void addParts(int triangle, IntArrayList parts) {
        EdgeBisection.splitTriangle(
                vertex(triangle, 0),
                vertex(triangle, 1),
                vertex(triangle, 2),
                middleOf(triangle, 0),
                middleOf(triangle, 1),
                middleOf(triangle, 2),
                parts);
    }

    private void addMiddle(int a, int b) {
        if (middles.putIfAbsent(EdgeBisection.packEdge(a, b), fitted.mesh.getVertexCount()) < 0) {
            double[] points = fitted.mesh.getPoints();
            double[] middle = new double[3];
            Arrays.setAll(middle, axis -> (points[3 * a + axis] + points[3 * b + axis]) / 2);
            fitted.addVertex(middle, fitted.shells.getInt(a), fitted.pinned.get(a) && fitted.pinned.get(b));
        }
    }

    private int vertex(int triangle, int corner) {
        return red.getInt(3 * triangle + corner % 3);
    }

    private int middleOf(int triangle, int side) {
        return middles.get(EdgeBisection.packEdge(vertex(triangle, side), vertex(triangle, side + 1)));
    }
}
