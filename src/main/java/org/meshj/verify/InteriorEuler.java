package org.meshj.verify;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.stream.IntStream;
import org.meshj.geometry.Hexahedra;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * The Euler characteristic of each solid's interior: its cells, less the faces, plus the edges, less the vertices that
 * lie on no surface. So cells that meet only along an edge or at a vertex are not joined there, and nor are voxels.
 */
final class InteriorEuler {
    private static final int EDGES_AT_CORNER = 3;

    private final PartitionWithHalo part;
    private final byte[] surfaceFaces;
    private final int[] solidOfCell;
    private final int[] cells;
    private final int corners;
    private final IndexGroups stars;

    /** For each corner of a cell, a bit for each face at it, and the corners along its edges. */
    private final int[] facesAt;

    private final int[] neighbours;

    /** Takes a bit for each face of each cell that lies on its label's surface. */
    private InteriorEuler(PartitionWithHalo part, byte[] surfaceFaces, int[] solidOfCell) {
        this.part = part;
        this.surfaceFaces = surfaceFaces;
        this.solidOfCell = solidOfCell;
        cells = part.mesh.cells();
        corners = part.mesh.corners();
        stars = IndexGroups.ofRange(cells, part.mesh.vertexCount());
        facesAt = new int[corners];
        for (int face = 0; face < CellFaces.getFacesPerCell(corners); face++) {
            for (int i = 0; i < CellFaces.getEdgeCount(corners); i++) {
                facesAt[CellFaces.getCorner(corners, face, i)] |= 1 << face;
            }
        }
        neighbours = IntStream.range(0, EDGES_AT_CORNER * corners)
                .map(i ->
                        corners == Mesh.TETRAHEDRON ? (i / 3) ^ (1 + i % 3) : Hexahedra.getAdjacentCorner(i / 3, i % 3))
                .toArray();
    }

    /** The inner edges less the inner vertices that are the part's own, by solid. */
    static Int2IntOpenHashMap countEdgesMinusVertices(
            PartitionWithHalo part, byte[] surfaceFaces, int[] solidOfCell, Task task) {
        InteriorEuler euler = new InteriorEuler(part, surfaceFaces, solidOfCell);
        Int2IntOpenHashMap sums = new Int2IntOpenHashMap();
        ThreadLocal<int[]> marks = ThreadLocal.withInitial(() -> new int[part.mesh.vertexCount()]);
        task.forEachRange("Checking topology", part.mesh.vertexCount(), (start, end) -> {
            Int2IntOpenHashMap own = new Int2IntOpenHashMap();
            int[] settled = marks.get();
            for (int vertex = start; vertex < end; vertex++) {
                euler.addStar(vertex, settled, own);
            }
            synchronized (sums) {
                own.forEach(sums::addTo);
            }
        });
        marks.remove();
        return sums;
    }

    /** An edge counts at its lower end. It is settled once its other end is marked with the complement of that. */
    private void addStar(int vertex, int[] settled, Int2IntOpenHashMap sums) {
        int shift = Integer.numberOfTrailingZeros(corners);
        boolean isInner = settleOuterEdges(vertex, settled, shift);
        for (int place = stars.getStart(vertex); place < stars.getEnd(vertex); place++) {
            int corner = stars.getMember(place);
            int cell = corner >> shift;
            if (cell >= part.localCellCount) {
                return;
            }
            int change = isInner && place == stars.getStart(vertex) ? -1 : 0;
            for (int i = 0; i < EDGES_AT_CORNER; i++) {
                int other = cells[(cell << shift) + neighbours[EDGES_AT_CORNER * (corner & (corners - 1)) + i]];
                if (other > vertex && settled[other] != ~vertex) {
                    settled[other] = ~vertex;
                    change++;
                }
            }
            if (change != 0) {
                sums.addTo(solidOfCell[cell], change);
            }
        }
    }

    /** Those on a surface, or in an earlier part. Returns whether there was none. */
    private boolean settleOuterEdges(int vertex, int[] settled, int shift) {
        boolean isInner = true;
        for (int place = stars.getStart(vertex); place < stars.getEnd(vertex); place++) {
            int cell = stars.getMember(place) >> shift;
            int corner = stars.getMember(place) & (corners - 1);
            int faces =
                    facesAt[corner] & (cell >= part.localCellCount && part.isEarlier(cell) ? -1 : surfaceFaces[cell]);
            for (int i = 0; faces != 0 && i < EDGES_AT_CORNER; i++) {
                int neighbour = neighbours[EDGES_AT_CORNER * corner + i];
                if ((faces & facesAt[neighbour]) != 0) {
                    settled[cells[(cell << shift) + neighbour]] = ~vertex;
                    isInner = false;
                }
            }
        }
        return isInner;
    }
}
