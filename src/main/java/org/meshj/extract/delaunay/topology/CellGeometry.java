package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetrahedronCorners;

/** Measures, gathers and halves cells. */
final class CellGeometry {
    /** In shortest voxel sides: a cell with no longer edge is far smaller than any feature of the image. */
    private static final double SHORTEST = 0.4;

    /** In cubes of that side: far above what rounding can turn over, far below any cell that matters. */
    private static final double LEAST_VOLUME = 1e-7;

    private CellGeometry() {}

    static double computeVolume(TetComplex cells, int cell) {
        int first = getCorner(cell, 0);
        return Math.abs(Points.computeSignedVolume(
                cells.getPoints(),
                cells.getVertex(first),
                cells.getVertex(first + 1),
                cells.getVertex(first + 2),
                cells.getVertex(first + 3)));
    }

    static double[] computeCentroid(TetComplex cells, int cell) {
        double[] centroid = new double[3];
        for (int corner = getCorner(cell, 0); corner <= getCorner(cell, 3); corner++) {
            for (int axis = 0; axis < 3; axis++) {
                centroid[axis] += cells.getPoints()[3 * cells.getVertex(corner) + axis] / PER_CELL;
            }
        }
        return centroid;
    }

    static IntArrayList collectVertices(TetComplex cells, IntArrayList some) {
        IntLinkedOpenHashSet found = new IntLinkedOpenHashSet();
        for (int i = 0; i < getCornerCount(some.size()); i++) {
            found.add(cells.getVertex(getCorner(some.getInt(getCell(i)), getLocalIndex(i))));
        }
        return new IntArrayList(found);
    }

    /** Those in the box. */
    static IntArrayList collectIncidentCells(TetComplex cells, IntArrayList vertices) {
        IntLinkedOpenHashSet found = new IntLinkedOpenHashSet();
        IntArrayList star = new IntArrayList();
        for (int vertex : vertices.toIntArray()) {
            cells.collectStar(vertex, star);
            star.intStream()
                    .map(TetrahedronCorners::getCell)
                    .filter(cells::isInside)
                    .forEach(found::add);
        }
        return new IntArrayList(found);
    }

    /** The cells that share a vertex with some. */
    static IntArrayList collectAdjacentCells(TetComplex cells, IntArrayList some) {
        return collectIncidentCells(cells, collectVertices(cells, some));
    }

    static double[] computeBoundingBox(TetComplex cells, int cell) {
        int first = getCorner(cell, 0);
        return Points.computeBoundingBox(cells.getPoints(), new int[] {
            cells.getVertex(first), cells.getVertex(first + 1), cells.getVertex(first + 2), cells.getVertex(first + 3)
        });
    }

    /** Halves the longest edge of each of some cells, unless that is tiny. No label changes its shape. */
    static void bisectLongestEdges(TetComplex cells, IntArrayList chosen) {
        IntArrayList ends = new IntArrayList();
        for (int cell : chosen.toIntArray()) {
            int longest = IntStream.range(0, EdgeRing.EDGES)
                    .boxed()
                    .max(Comparator.comparingDouble(edge -> squaredLength(cells, cell, edge)))
                    .orElse(0);
            if (squaredLength(cells, cell, longest) > SHORTEST * SHORTEST) {
                ends.add(cells.getVertex(EdgeRing.getEndCorner(cell, longest, 0)));
                ends.add(cells.getVertex(EdgeRing.getEndCorner(cell, longest, 1)));
            }
        }
        for (int i = 0; i < ends.size(); i += 2) {
            bisectEdge(cells, ends.getInt(i), ends.getInt(i + 1));
        }
    }

    /** Halves the edge between two vertices, if there still is one and rounding turns no cell over. */
    static void bisectEdge(TetComplex cells, int a, int b) {
        IntArrayList star = new IntArrayList();
        cells.collectStar(a, star);
        int corner = star.intStream()
                .filter(own -> cells.findCorner(getCell(own), b) != TetComplex.NONE)
                .findFirst()
                .orElse(TetComplex.NONE);
        if (corner == TetComplex.NONE) {
            return;
        }
        EdgeRing ring = new EdgeRing(cells);
        ring.collect(getCell(corner), EdgeRing.getEdge(corner, cells.findCorner(getCell(corner), b)));
        double[] point = new double[3];
        Arrays.setAll(point, axis -> (cells.getPoints()[3 * a + axis] + cells.getPoints()[3 * b + axis]) / 2);
        int middle = cells.addVertex(point);
        if (!IntStream.range(0, ring.size())
                .allMatch(k -> ring.getLabel(k) == TetComplex.OUTSIDE
                        || (isSolid(cells, ring.a, middle, ring.getVertex(k), ring.getVertex(k + 1))
                                && isSolid(cells, middle, ring.b, ring.getVertex(k), ring.getVertex(k + 1))))) {
            cells.truncateVertices(middle);
            return;
        }
        IntArrayList halves = new IntArrayList();
        for (int k = 0; k < ring.size(); k++) {
            halves.add(cells.addCell(ring.a, middle, ring.getVertex(k), ring.getVertex(k + 1), ring.getLabel(k)));
            halves.add(cells.addCell(middle, ring.b, ring.getVertex(k), ring.getVertex(k + 1), ring.getLabel(k)));
        }
        cells.replaceCells(ring.cells, halves);
        ring.cells.forEach((int cell) -> cells.releaseCell(cell));
    }

    private static boolean isSolid(TetComplex cells, int a, int b, int c, int d) {
        return Points.computeSignedVolume(cells.getPoints(), a, b, c, d) > LEAST_VOLUME;
    }

    private static double squaredLength(TetComplex cells, int cell, int edge) {
        return Points.computeSquaredDistance(
                cells.getPoints(),
                cells.getVertex(EdgeRing.getEndCorner(cell, edge, 0)),
                cells.getVertex(EdgeRing.getEndCorner(cell, edge, 1)));
    }
}
