package org.meshj.mesh;

import java.io.Serializable;
import java.util.BitSet;
import org.meshj.geometry.Placement;

/** A mesh that an affine map has moved. Under a mirroring, triangles still face outward and cells stay positive. */
public final class TransformedMesh implements MeshView, Serializable {
    private static final long serialVersionUID = 1L;

    private final MeshView mesh;
    private final Placement placement;
    private final boolean mirrors;

    private TransformedMesh(MeshView mesh, Placement placement) {
        this.mesh = mesh;
        this.placement = placement;
        mirrors = placement.isMirroring();
    }

    /** A copy of a mesh in memory, and a view of any other. Cells and vertices keep their numbers. */
    public static MeshView of(MeshView mesh, Placement placement) {
        return mesh instanceof Mesh ? of((Mesh) mesh, placement) : createView(mesh, placement);
    }

    /** Copies nothing. */
    public static MeshView createView(MeshView mesh, Placement placement) {
        return placement.isIdentity() ? mesh : new TransformedMesh(mesh, placement);
    }

    public static Mesh of(Mesh mesh, Placement placement) {
        if (placement.isIdentity()) {
            return mesh;
        }
        Mesh placed = new Mesh(mesh.corners(), placement.transformPoints(mesh.points()), mesh.cells(), mesh.labels());
        if (placement.isMirroring()) {
            BitSet all = new BitSet();
            all.set(0, mesh.cellCount());
            placed = placed.withCellsReversed(all);
        }
        int[] neighbours = mesh.getOuterLabels();
        return neighbours == null ? placed : placed.withOuterLabels(neighbours);
    }

    @Override
    public int corners() {
        return mesh.corners();
    }

    @Override
    public int vertexCount() {
        return mesh.vertexCount();
    }

    @Override
    public int cellCount() {
        return mesh.cellCount();
    }

    @Override
    public double coordinate(int vertex, int axis) {
        return placement.transformCoordinate(
                axis, mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1), mesh.coordinate(vertex, 2));
    }

    /** In the order of {@link Mesh#withCellsReversed}. */
    @Override
    public int vertex(int cell, int corner) {
        return mesh.vertex(cell, mirrors && corner % 2 == 0 ? corner ^ 2 : corner);
    }

    @Override
    public int label(int cell) {
        return mesh.label(cell);
    }
}
