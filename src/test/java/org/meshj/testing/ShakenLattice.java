package org.meshj.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;

/** Valid tetrahedral meshes of a cube, with poor cells and tangled labels. */
public final class ShakenLattice {
    private ShakenLattice() {}

    /** The mesh as a complex in which cells surround every vertex. */
    public static TetComplex closed(Mesh mesh) {
        TetComplex cells = TetComplexes.of(mesh, Stacks.task());
        TetComplexes.closeBoundary(cells, Stacks.task());
        return cells;
    }

    /** Mates are mutual and have the same vertices, and every vertex knows one of its cells. */
    public static void assertLinked(TetComplex cells) {
        int[] wrong = IntStream.range(0, getCornerCount(cells.getCellLimit()))
                .filter(face -> cells.hasCell(getCell(face)) && !isLinked(cells, face))
                .toArray();
        assertThat(wrong).isEmpty();
    }

    private static boolean isLinked(TetComplex cells, int face) {
        int mate = cells.getOppositeFace(face);
        int known = cells.getIncidentCell(cells.getVertex(face));
        return cells.hasCell(getCell(mate))
                && cells.getOppositeFace(mate) == face
                && Arrays.equals(verticesOf(cells, face), verticesOf(cells, mate))
                && cells.hasCell(known)
                && cells.findCorner(known, cells.getVertex(face)) != TetComplex.NONE;
    }

    private static int[] verticesOf(TetComplex cells, int face) {
        return IntStream.range(0, 3)
                .map(i -> cells.getFaceVertex(face, i))
                .sorted()
                .toArray();
    }

    /** Six cells to a cube. */
    public static Mesh unshaken(int side, IntSupplier labelOfCube) {
        int row = side + 1;
        int[] strides = {1, row, row * row};
        double[] points = IntStream.range(0, 3 * row * row * row)
                .mapToDouble(i -> i / 3 / strides[i % 3] % row)
                .toArray();
        IntArrayList cells = new IntArrayList();
        IntArrayList labels = new IntArrayList();
        for (int first = 0; first < points.length / 3; first++) {
            if (Math.max(points[3 * first], Math.max(points[3 * first + 1], points[3 * first + 2])) < side) {
                int label = labelOfCube.getAsInt();
                for (int axis = 0; axis < 3; axis++) {
                    int second = first + strides[axis];
                    int last = first + 1 + row + row * row;
                    cells.addAll(IntArrayList.of(first, second, second + strides[(axis + 1) % 3], last));
                    cells.addAll(IntArrayList.of(second, first, second + strides[(axis + 2) % 3], last));
                    labels.addAll(IntArrayList.of(label, label));
                }
            }
        }
        return new Mesh(4, points, cells.toIntArray(), labels.toIntArray());
    }

    /** With a random label for each cube; vertices move at random while all cells stay positive. */
    public static Mesh of(int side, int labelCount, Random random) {
        Mesh mesh = unshaken(side, () -> 1 + random.nextInt(labelCount));
        double[] points = mesh.points();
        for (int i = 0; i < points.length; i++) {
            double old = points[i];
            points[i] += old == 0 || old == side ? 0 : 0.8 * (random.nextDouble() - 0.5);
            if (IntStream.range(0, mesh.cellCount())
                    .anyMatch(cell -> Solids.volume(mesh, Solids.cell(mesh, cell)) < 1e-3)) {
                points[i] = old;
            }
        }
        return mesh;
    }
}
