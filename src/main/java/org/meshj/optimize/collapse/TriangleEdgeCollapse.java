package org.meshj.optimize.collapse;

import static org.meshj.mesh.triangle.EditableMesh.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.triangle.EditableMesh;

/**
 * Merges a source vertex of a triangle mesh into a neighbour, the target. The mesh need not be a manifold.
 *
 * <p>Every collapse satisfies the link condition, and preserves the feature edges: those that do not have exactly two
 * triangles with the same tag. A source on a feature line moves only along it, and one where such lines meet is fixed.
 */
public final class TriangleEdgeCollapse {
    final EditableMesh mesh;

    /** The source's corners, its neighbours, and those of them across a feature edge. */
    final IntArrayList sourceCorners = new IntArrayList();

    public final IntArrayList neighbours = new IntArrayList();
    final IntArrayList featureNeighbours = new IntArrayList();

    /** The corners that move to the merged vertex, without those of the triangles that are removed. */
    public final IntArrayList modifiedCorners = new IntArrayList();

    int source;
    int target;

    /** A vertex with the position after the collapse: the target, or the mesh's staged vertex. */
    int merged;

    private final List<Predicate<TriangleEdgeCollapse>> constraints = new ArrayList<>();

    /** For each neighbour: the number of triangles at its edge, plus one for each change of the tag; the first tag. */
    private final IntArrayList edgeDegrees = new IntArrayList();

    private final IntArrayList edgeTags = new IntArrayList();
    private final IntArrayList oppositeVertices = new IntArrayList();

    public TriangleEdgeCollapse(EditableMesh mesh) {
        this.mesh = mesh;
    }

    /** Appends a constraint, such as one of {@link TriangleCollapseConstraints}. Cheap ones should come first. */
    public TriangleEdgeCollapse addConstraint(Predicate<TriangleEdgeCollapse> constraint) {
        constraints.add(constraint);
        return this;
    }

    /** Selects the vertex to remove, and returns the targets that its feature edges permit. */
    public IntArrayList selectSource(int vertex) {
        source = vertex;
        sourceCorners.clear();
        neighbours.clear();
        featureNeighbours.clear();
        edgeDegrees.clear();
        edgeTags.clear();
        for (int corner = mesh.getFirstCorner(vertex); corner != NONE; corner = mesh.getNextCorner(corner)) {
            int tag = mesh.getTag(Triangles.getTriangle(corner));
            sourceCorners.add(corner);
            countEdge(mesh.getNextVertex(corner), tag);
            countEdge(mesh.getPreviousVertex(corner), tag);
        }
        for (int i = 0; i < neighbours.size(); i++) {
            if (edgeDegrees.getInt(i) != 2) {
                featureNeighbours.add(neighbours.getInt(i));
            }
        }
        if (featureNeighbours.isEmpty()) {
            return neighbours;
        }
        return featureNeighbours.size() == 2 ? featureNeighbours : new IntArrayList(0);
    }

    /**
     * Tests the collapse onto one of the targets that {@link #selectSource} returned. The mesh is unchanged.
     *
     * @param position the position of the merged vertex, or null to leave the target where it is
     */
    public boolean isAllowed(int targetVertex, double @Nullable [] position) {
        target = targetVertex;
        merged = position == null ? target : mesh.stageVertex(position);
        modifiedCorners.clear();
        addModifiedCorners(source, target);
        if (position != null) {
            addModifiedCorners(target, source);
        }
        for (Predicate<TriangleEdgeCollapse> constraint : constraints) {
            if (!constraint.test(this)) {
                return false;
            }
        }
        return satisfiesLinkCondition();
    }

    /** Performs the collapse that was allowed last. Triangles keep their indices. */
    public void apply() {
        mesh.moveVertex(target, mesh.getPoint(merged));
        mesh.mergeVertex(source, target);
    }

    public int getSource() {
        return source;
    }

    private void countEdge(int neighbour, int tag) {
        int index = neighbours.indexOf(neighbour);
        if (index < 0) {
            neighbours.add(neighbour);
            edgeDegrees.add(1);
            edgeTags.add(tag);
        } else {
            edgeDegrees.elements()[index] += tag == edgeTags.getInt(index) ? 1 : 2;
        }
    }

    private void addModifiedCorners(int vertex, int otherEnd) {
        for (int corner = mesh.getFirstCorner(vertex); corner != NONE; corner = mesh.getNextCorner(corner)) {
            if (mesh.getApex(corner, otherEnd) == NONE) {
                modifiedCorners.add(corner);
            }
        }
    }

    /** The links of the two ends may share the vertices opposite the edge, but no other vertex and no edge. */
    private boolean satisfiesLinkCondition() {
        oppositeVertices.clear();
        sourceCorners.forEach((int corner) -> oppositeVertices.add(mesh.getApex(corner, target)));
        for (int corner = mesh.getFirstCorner(target); corner != NONE; corner = mesh.getNextCorner(corner)) {
            int a = mesh.getNextVertex(corner);
            int b = mesh.getPreviousVertex(corner);
            boolean isAOpposite = oppositeVertices.contains(a);
            boolean isBOpposite = oppositeVertices.contains(b);
            if ((!isAOpposite && neighbours.contains(a))
                    || (!isBOpposite && neighbours.contains(b))
                    || (isAOpposite && isBOpposite && hasSourceTriangle(a, b))) {
                return false;
            }
        }
        return true;
    }

    private boolean hasSourceTriangle(int a, int b) {
        return sourceCorners.intStream().anyMatch(corner -> mesh.getApex(corner, a) == b);
    }
}
