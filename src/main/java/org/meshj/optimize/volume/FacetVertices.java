package org.meshj.optimize.volume;

import java.util.BitSet;
import org.meshj.optimize.MoveConstraint;

/**
 * A compact copy of the vertices on a mesh's facets, with local indices. Most vertices of a volume mesh are on none.
 */
final class FacetVertices {
    final double[] points;

    private final double[] meshPoints;

    /** For each local vertex, its index in the mesh; ascending. */
    private final int[] meshIndices;

    /** For each vertex of the mesh, 1 + its local index, or 0. */
    private final int[] localIndexPlusOne;

    /** Replaces the mesh's indices in {@code corners} by local ones. */
    FacetVertices(double[] meshPoints, int[] corners) {
        this.meshPoints = meshPoints;
        localIndexPlusOne = new int[meshPoints.length / 3];
        int count = 0;
        for (int vertex : corners) {
            count += 1 - localIndexPlusOne[vertex];
            localIndexPlusOne[vertex] = 1;
        }
        meshIndices = new int[count];
        points = new double[3 * count];
        for (int vertex = 0, next = 0; next < count; vertex++) {
            if (localIndexPlusOne[vertex] != 0) {
                System.arraycopy(meshPoints, 3 * vertex, points, 3 * next, 3);
                meshIndices[next++] = vertex;
                localIndexPlusOne[vertex] = next;
            }
        }
        for (int i = 0; i < corners.length; i++) {
            corners[i] = localIndexPlusOne[corners[i]] - 1;
        }
    }

    /** Omits the vertices that are on no facet. */
    BitSet toLocalVertices(BitSet meshVertices) {
        BitSet local = new BitSet();
        for (int vertex = meshVertices.nextSetBit(0); vertex >= 0; vertex = meshVertices.nextSetBit(vertex + 1)) {
            if (localIndexPlusOne[vertex] != 0) {
                local.set(localIndexPlusOne[vertex] - 1);
            }
        }
        return local;
    }

    VertexBounds toLocalBounds(VertexBounds meshBounds) {
        return (vertex, axis, coordinate) -> meshBounds.clampCoordinate(meshIndices[vertex], axis, coordinate);
    }

    /** The result copies the moved vertices to the mesh before each evaluation. */
    MoveConstraint toLocalConstraint(MoveConstraint meshConstraint) {
        return (moved, violations) -> {
            BitSet meshViolations = new BitSet();
            meshConstraint.markViolations(copyToMesh(moved), meshViolations);
            violations.or(toLocalVertices(meshViolations));
        };
    }

    /** Returns the indices of all vertices in the mesh. */
    BitSet copyAllToMesh() {
        BitSet all = new BitSet();
        all.set(0, meshIndices.length);
        return copyToMesh(all);
    }

    private BitSet copyToMesh(BitSet local) {
        BitSet meshVertices = new BitSet(localIndexPlusOne.length);
        for (int vertex = local.nextSetBit(0); vertex >= 0; vertex = local.nextSetBit(vertex + 1)) {
            System.arraycopy(points, 3 * vertex, meshPoints, 3 * meshIndices[vertex], 3);
            meshVertices.set(meshIndices[vertex]);
        }
        return meshVertices;
    }
}
