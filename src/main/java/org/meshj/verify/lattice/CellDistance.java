package org.meshj.verify.lattice;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.task.Task;
import org.meshj.verify.reference.CellFacets;
import org.meshj.verify.reference.ImageSlab;
import org.meshj.verify.search.DistanceBound;
import org.meshj.verify.search.ExhaustiveWitnessSearch;
import org.meshj.verify.search.FacetList;
import org.meshj.verify.search.HausdorffSearch;
import org.meshj.verify.search.WitnessSearch;

/**
 * Bounds the Hausdorff distance between a mesh and an isosurface cell by cell.
 *
 * <p>A cell lies in a ball of radius r, the resolution. If each vertex of either surface in the cell is within d of a
 * vertex of the other, every convex combination of them is within sqrt(d² + r²) of one. A cell with other vertices,
 * such as those of a tunnel, gets a {@link HausdorffSearch} among its own facets.
 */
final class CellDistance {
    private final FacetList triangles;
    private final TriangleBins bins;
    private final FacetList facets;
    private final CellFacets cells;
    private final double resolution;
    private final Task task;

    /** The d² for which sqrt(d² + r²) exceeds r by {@link HausdorffSearch#MARGIN}. */
    private final double squaredTolerance;

    // Of the current cell.
    private final IntArrayList cellTriangles = new IntArrayList();
    private final IntArrayList cellFacets = new IntArrayList();
    private final double[] point = new double[3];

    private final HausdorffSearch toImage;
    private final HausdorffSearch toMesh;
    private final WitnessSearch imageSearch;
    private final WitnessSearch meshSearch;
    private final DistanceBound bound = new DistanceBound();

    CellDistance(FacetList triangles, TriangleBins bins, ImageSlab expected, double resolution, Task task) {
        this.triangles = triangles;
        this.bins = bins;
        this.resolution = resolution;
        this.task = task;
        facets = expected.getFacets();
        cells = expected.cells;
        squaredTolerance = (HausdorffSearch.MARGIN * HausdorffSearch.MARGIN - 1) * resolution * resolution;
        toImage = new HausdorffSearch(resolution, task);
        toMesh = new HausdorffSearch(resolution, task);
        imageSearch = new ExhaustiveWitnessSearch(facets, cellFacets);
        meshSearch = new ExhaustiveWitnessSearch(triangles, cellTriangles);
    }

    /** As {@link SlabCertificate#boundDistance}. */
    @Nullable
    DistanceBound boundDistance(IntPredicate isOwned) {
        boolean[] isMatched = new boolean[triangles.size()];
        for (int cell = 0; cell < cells.getCellCount(); cell++) {
            task.pollCancellation(cell);
            long code = LatticeCodes.pack(
                    2L * cells.getLowCorner(cell, 0) + 3,
                    2L * cells.getLowCorner(cell, 1) + 3,
                    2L * cells.getLowCorner(cell, 2) + 3);
            cellTriangles.clear();
            for (int triangle = bins.getFirst(code); triangle != TriangleBins.END; triangle = bins.getNext(triangle)) {
                cellTriangles.add(triangle);
                isMatched[triangle] = true;
            }
            if (cellTriangles.isEmpty() || !boundCell(cell)) {
                return null;
            }
        }
        for (int triangle = 0; triangle < isMatched.length; triangle++) {
            if (!isMatched[triangle] && isOwned.test(triangle)) {
                return null;
            }
        }
        return bound;
    }

    /** Returns whether the distance in the cell is within the margin of the resolution. */
    private boolean boundCell(int cell) {
        double squaredOffset = computeSquaredVertexOffset(cell);
        double distance = squaredOffset <= squaredTolerance
                ? Math.sqrt(squaredOffset + resolution * resolution)
                : searchCell(cell);
        int triangle = cellTriangles.getInt(0);
        bound.include(
                distance,
                triangles.getPoints(),
                triangles.getCorners()[3 * triangle],
                triangles.getComponent(triangle));
        return distance <= HausdorffSearch.MARGIN * resolution;
    }

    /** Returns the squared Hausdorff distance between the vertices of both surfaces, without the image's centroids. */
    private double computeSquaredVertexOffset(int cell) {
        double[] meshPoints = triangles.getPoints();
        int[] corners = triangles.getCorners();
        int start = cells.getFirstPoint(cell);
        int end = cells.getFirstPoint(cell + 1);
        int triangleCount = cellTriangles.size();
        double maxOffset = 0;
        for (int index = start; index < end; index++) {
            System.arraycopy(facets.getPoints(), 3 * index, point, 0, 3);
            double minOffset = cells.isCentroid(index) ? 0 : Double.POSITIVE_INFINITY;
            for (int i = 0; i < 3 * triangleCount && minOffset > maxOffset; i++) {
                int vertex = corners[3 * cellTriangles.getInt(i / 3) + i % 3];
                double offset = Points.computeSquaredDistance(meshPoints, vertex, point);
                minOffset = offset < minOffset ? offset : minOffset;
            }
            maxOffset = minOffset > maxOffset ? minOffset : maxOffset;
        }
        for (int i = 0; i < 3 * triangleCount; i++) {
            System.arraycopy(meshPoints, 3 * corners[3 * cellTriangles.getInt(i / 3) + i % 3], point, 0, 3);
            double minOffset = Double.POSITIVE_INFINITY;
            for (int index = start; index < end && minOffset > maxOffset; index++) {
                double offset = Points.computeSquaredDistance(facets.getPoints(), index, point);
                minOffset = offset < minOffset ? offset : minOffset;
            }
            maxOffset = minOffset > maxOffset ? minOffset : maxOffset;
        }
        return maxOffset;
    }

    /** Returns an upper bound of the distance in this cell and in those searched before. */
    private double searchCell(int cell) {
        cellFacets.clear();
        for (int facet = cells.getFirstFacet(cell); facet < cells.getFirstFacet(cell + 1); facet++) {
            cellFacets.add(facet);
            toMesh.measureFacet(facets, facet, meshSearch);
        }
        for (int i = 0; i < cellTriangles.size(); i++) {
            toImage.measureFacet(triangles, cellTriangles.getInt(i), imageSearch);
        }
        return Math.max(toMesh.getUpperBound(), toImage.getUpperBound());
    }
}
