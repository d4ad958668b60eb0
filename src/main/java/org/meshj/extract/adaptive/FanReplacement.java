package org.meshj.extract.adaptive;

import static org.meshj.geometry.Triangles.getCorner;
import static org.meshj.geometry.Triangles.getTriangle;
import static org.meshj.mesh.triangle.EditableMesh.NONE;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.measure.BorderCaps;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.optimize.collapse.TriangleCollapseConstraints;
import org.meshj.optimize.envelope.EnvelopeEditConstraint;
import org.meshj.topology.UnionFind;

/**
 * Replaces cavities by fans that preserve the topology, the border caps and the envelope, and neither fold nor
 * intersect. Unlike an edge collapse, a fan can also flip or split an edge, or move a vertex.
 */
final class FanReplacement {
    /** Of a component's initial volume. A component that is smaller than the error could otherwise be inverted. */
    private static final double MIN_VOLUME_FRACTION = 0.5;

    private final FanSurface fanSurface;
    private final EditableMesh mesh;
    private final Isosurface surface;
    private final EnvelopeEditConstraint envelope;
    private final double[] normal = new double[3];
    private final double[] otherNormal = new double[3];

    /** Each vertex's component, as its root vertex; and by that, the initial volume and its change. */
    private int[] componentOfVertex;

    private final double[] volumes;
    private final double[] volumeChanges;

    FanReplacement(FanSurface fanSurface, Isosurface surface, EnvelopeEditConstraint envelope) {
        this.fanSurface = fanSurface;
        mesh = fanSurface.mesh;
        this.surface = surface;
        this.envelope = envelope;
        UnionFind components = new UnionFind(mesh.getVertexCount());
        for (int edge = 0; edge < 3 * mesh.getTriangleCount(); edge++) {
            components.union(mesh.getCornerVertex(edge), mesh.getNextVertex(edge));
        }
        componentOfVertex = components.getRoots();
        volumes = new double[mesh.getVertexCount()];
        volumeChanges = new double[mesh.getVertexCount()];
        for (int triangle = 0; triangle < mesh.getTriangleCount(); triangle++) {
            int component = componentOfVertex[mesh.getVertex(triangle, 0)];
            volumes[component] -= computeConeVolume(component, triangle);
        }
    }

    /**
     * Returns the indices of the fan's triangles, or an empty array if it is rejected.
     *
     * @param minCosine the cosine between the normals at an edge, below which no edge may become sharper
     */
    int[] tryReplace(TriangleFan fan, double minCosine) {
        TriangleCavity cavity = fan.cavity;
        int[] newCells = fan.createTriangles();
        int component = componentOfVertex[cavity.ring[0]];
        double volumeChange = volumeChanges[component];
        for (int triangle : cavity.triangles) {
            volumeChange += computeConeVolume(newCells[0], triangle);
        }
        if (!(1 + volumeChange / volumes[component] >= MIN_VOLUME_FRACTION)
                || !preservesTopology(fan, newCells)
                || !preservesPatches(fan, newCells)
                || createsFold(fan, newCells, minCosine)
                || !envelope.allowsReplacement(cavity.triangles, newCells, cavity.findOuterTriangles())
                || !TriangleCollapseConstraints.isSweepFree(
                        mesh,
                        fanSurface.index,
                        cavity.triangles,
                        newCells,
                        vertex -> componentOfVertex[vertex] != component)) {
            return new int[0];
        }
        volumeChanges[component] = volumeChange;
        componentOfVertex = IntArrays.grow(componentOfVertex, mesh.getVertexCount() + 1);
        componentOfVertex[newCells[0]] = component;
        int[] newTriangles = fanSurface.replaceCavity(fan);
        envelope.recordReplacement(cavity.triangles, newTriangles);
        return newTriangles;
    }

    private double computeConeVolume(int apex, int triangle) {
        int[] cells = mesh.getCells();
        return Points.computeSignedVolume(
                mesh.getPoints(), cells[3 * triangle], cells[3 * triangle + 1], cells[3 * triangle + 2], apex);
    }

    /** No edge is duplicated, and a component stays at least a tetrahedron. */
    private boolean preservesTopology(TriangleFan fan, int[] newCells) {
        if (fan.isClosed()) {
            return true;
        }
        for (int triangle = 1; triangle < fan.size(); triangle++) {
            if (mesh.findHalfedge(newCells[0], newCells[getCorner(triangle, 1)]) != NONE) {
                return false;
            }
        }
        return fan.cavity.getOuterTriangle(fan.getSide(-1)) != fan.cavity.getOuterTriangle(fan.getSide(0))
                || fan.size() > 1;
    }

    /** A crease goes through the apex, caps stay flat and face outward, and nothing else lies in their planes. */
    private boolean preservesPatches(TriangleFan fan, int[] newCells) {
        int creaseCount = fan.cavity.findCreases().length;
        if (creaseCount > 2 || (creaseCount == 2 && !fan.isClosed() && !fan.cavity.hasCreaseAt(fan.getSide(-1)))) {
            return false;
        }
        int apexPatches = fan.isClosed() ? fan.cavity.patchSet : fanSurface.getPatchSet(newCells[0]);
        int patchSet = 0;
        for (int triangle = 0; triangle < fan.size(); triangle++) {
            int patch = fan.getPatch(triangle);
            int side = BorderCaps.findImageSide(mesh.getPoints(), newCells, 3 * triangle, surface.grid);
            computeUnitNormal(newCells, triangle, normal);
            boolean isInner = triangle > 0
                    ? fan.getPatch(triangle - 1) == patch
                    : fan.isClosed() && fan.getPatch(fan.size() - 1) == patch;
            int shared = apexPatches & fanSurface.getPatchSet(newCells[getCorner(triangle, 1)]);
            if (patch != (side < 0 ? Isosurface.FREE : 1 << side)
                    || (side >= 0 && !Isosurface.isOutwardNormal(patch, normal))
                    || (isInner && (shared & ~Isosurface.FREE & ~patch) != 0)) {
                return false;
            }
            patchSet |= patch;
        }
        return patchSet == fan.cavity.patchSet;
    }

    private boolean createsFold(TriangleFan fan, int[] newCells, double minCosine) {
        double before = minCosine;
        for (int triangle : fan.cavity.triangles) {
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
                before = Math.min(
                        before,
                        computeNormalCosine(
                                mesh.getCells(), triangle, mesh.getCells(), getTriangle(mesh.getTwin(edge))));
            }
        }
        int last = fan.size() - 1;
        double after = fan.isClosed()
                ? computeNormalCosine(newCells, 0, newCells, last)
                : Math.min(
                        computeBoundaryCosine(fan, newCells, 0, -1),
                        computeBoundaryCosine(fan, newCells, last, last + 1));
        for (int triangle = 0; triangle <= last; triangle++) {
            after = Math.min(after, computeBoundaryCosine(fan, newCells, triangle, triangle));
            after = Math.min(after, computeNormalCosine(newCells, triangle, newCells, Math.max(0, triangle - 1)));
        }
        return !(after >= before);
    }

    private double computeBoundaryCosine(TriangleFan fan, int[] newCells, int triangle, int side) {
        return computeNormalCosine(newCells, triangle, mesh.getCells(), fan.cavity.getOuterTriangle(fan.getSide(side)));
    }

    private double computeNormalCosine(int[] cells, int triangle, int[] otherCells, int other) {
        computeUnitNormal(cells, triangle, normal);
        computeUnitNormal(otherCells, other, otherNormal);
        return Points.dot(normal, otherNormal);
    }

    private void computeUnitNormal(int[] cells, int triangle, double[] result) {
        Triangles.computeNormal(mesh.getPoints(), cells, triangle, result);
        Points.addScaled(result, 1 / Points.length(result) - 1, result);
    }
}
