package org.meshj.extract.delaunay;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.meshj.mesh.tetrahedron.StarReader;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;
import org.meshj.topology.UnionFind;

/** Refines the facets at vertices where a label touches itself, as when the two sides of a sheet share a vertex. */
final class NonManifoldRefinement {
    /** In shortest voxel sides. Smaller facets are left alone: voxels that meet along an edge do touch. */
    private static final double FINEST = 0.7;

    private static final String STAGE = "Finding pinches";

    private final RegionSampler sampler;
    private final CellRefinement refinement;
    private final TetComplex cells;
    private final StarReader star;

    NonManifoldRefinement(RegionSampler sampler, CellRefinement refinement) {
        this.sampler = sampler;
        this.refinement = refinement;
        cells = sampler.cells;
        star = new StarReader(cells);
    }

    /** Looks at the vertices of the sampler's changed cells, and then at those of the cells that this makes. */
    void refineFacets(Task task) {
        BitSet suspects = new BitSet();
        findPinched(task.withoutProgress()).forEach((int vertex) -> suspects.set(vertex));
        for (int vertex = suspects.nextSetBit(0), steps = 0; vertex >= 0; ) {
            task.pollCancellation(++steps << 2);
            suspects.clear(vertex);
            if (isPinched(vertex, star) && refinement.refineWidestFacet(star.corners, FINEST)) {
                sampler.triangulation.created.forEach((int cell) -> suspect(cell, suspects));
                refinement.refineFacets(task);
            }
            int next = suspects.nextSetBit(vertex);
            vertex = next >= 0 ? next : suspects.nextSetBit(0);
        }
    }

    private IntArrayList findPinched(Task task) {
        boolean[] isTouched = new boolean[cells.getVertexCount()];
        task.forEachRange(STAGE, cells.getCellLimit(), (start, end) -> {
            for (int cell = start; cell < end; cell++) {
                if (sampler.changed.get(cell) && cells.isInside(cell)) {
                    for (int corner = getCorner(cell, 0); corner <= getCorner(cell, 3); corner++) {
                        isTouched[cells.getVertex(corner)] = true;
                    }
                }
            }
        });
        return task.selectWith(STAGE, isTouched.length, () -> {
            StarReader own = new StarReader(cells);
            return vertex -> isTouched[vertex] && isPinched(vertex, own);
        });
    }

    private void suspect(int cell, BitSet suspects) {
        for (int corner = getCorner(cell, 0); corner <= getCorner(cell, 3) && cells.isInside(cell); corner++) {
            suspects.set(cells.getVertex(corner));
        }
    }

    /** Whether the vertex is on the surface, and the cells of some label in its star fall apart. */
    private boolean isPinched(int vertex, StarReader reader) {
        if (!sampler.isOnSurface(vertex)) {
            return false;
        }
        reader.readStar(vertex);
        int[] labels = new int[reader.corners.size()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = cells.getLabel(getCell(reader.corners.getInt(i)));
        }
        UnionFind sectors = new UnionFind(labels.length);
        for (int i = 0; i < labels.length; i++) {
            for (int other = 1; other < 4; other++) {
                if (reader.getNeighbour(i, other) < i && labels[reader.getNeighbour(i, other)] == labels[i]) {
                    sectors.union(i, reader.getNeighbour(i, other));
                }
            }
        }
        for (int i = 1; i < labels.length; i++) {
            for (int earlier = sectors.find(i) == i ? 0 : i; earlier < i; earlier++) {
                if (labels[earlier] == labels[i]) {
                    return true;
                }
            }
        }
        return false;
    }
}
