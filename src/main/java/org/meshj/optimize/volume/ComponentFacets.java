package org.meshj.optimize.volume;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.meshj.geometry.Points;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.MeshComponents;

/**
 * The triangles that bound a mesh's components, with each interface once. A component is a shell of a surface, or a
 * face-connected set of elements with one label. Sides are indexed as in {@link VolumeSolver}.
 *
 * <p>A quad is split along both diagonals into four triangles of weight ½, which gives the bilinear patch's volume.
 */
final class ComponentFacets implements VolumeSolver.Facets {
    /** The component index of the space that is not meshed. */
    static final int OUTSIDE = -1;

    final FacetVertices localVertices;
    final double[] points;

    /** Three local vertex indices for each triangle. */
    final int[] triangles;

    final double weight;

    private final int[] componentOfSide;
    private final IntArrayList labels = new IntArrayList();

    /** The component indices in {@code componentOfSide} are replaced by indices in order of occurrence. */
    private ComponentFacets(
            Mesh mesh, int[] triangles, int[] componentOfSide, int componentCount, IntUnaryOperator labelOfSide) {
        localVertices = new FacetVertices(mesh.points(), triangles);
        points = localVertices.points;
        this.triangles = triangles;
        weight = mesh.corners() == Mesh.HEXAHEDRON ? 0.5 : 1;
        this.componentOfSide = componentOfSide;
        int[] indexPlusOne = new int[componentCount];
        for (int side = 0; side < componentOfSide.length; side++) {
            int component = componentOfSide[side];
            if (component != OUTSIDE) {
                if (indexPlusOne[component] == 0) {
                    labels.add(labelOfSide.applyAsInt(side));
                    indexPlusOne[component] = labels.size();
                }
                componentOfSide[side] = indexPlusOne[component] - 1;
            }
        }
    }

    static ComponentFacets ofSurface(Mesh mesh, Task task) {
        MeshComponents shells = MeshComponents.ofVertices(mesh.vertexCount(), mesh.cells(), task);
        int[] components = new int[2 * mesh.cellCount()];
        Arrays.setAll(components, side -> side % 2 == 0 ? shells.getComponent(mesh.vertex(side / 2, 0)) : OUTSIDE);
        return new ComponentFacets(
                mesh, mesh.cells().clone(), components, shells.getComponentCount(), side -> mesh.label(side / 2));
    }

    /** For triangles that each separate their label from their outer label. Each label is one component. */
    static ComponentFacets ofInterfaces(Mesh mesh) {
        int[] outerLabels = Objects.requireNonNull(mesh.getOuterLabels());
        int[] members = new int[2 * mesh.cellCount()];
        Arrays.setAll(members, side -> side % 2 == 0 ? mesh.label(side / 2) : outerLabels[side / 2]);
        int[] labels = Arrays.stream(members).distinct().sorted().toArray();
        Arrays.setAll(members, side -> members[side] == 0 ? OUTSIDE : Arrays.binarySearch(labels, members[side]));
        return new ComponentFacets(mesh, mesh.cells().clone(), members, labels.length, side -> labels[members[side]]);
    }

    static ComponentFacets ofVolumeMesh(Mesh mesh, CellFaces faces, Task task) {
        IntArrayList boundaryFaces = task.withoutProgress().select(VolumeSolver.STAGE, faces.getFaceCount(), face -> {
            int cell = faces.getCell(face);
            int opposite = getOppositeCell(faces, face);
            return opposite == OUTSIDE || (opposite > cell && mesh.label(opposite) != mesh.label(cell));
        });
        IntArrayList triangles = new IntArrayList();
        IntArrayList cellOfSide = new IntArrayList();
        for (int i = 0; i < boundaryFaces.size(); i++) {
            task.pollCancellation(i);
            int face = boundaryFaces.getInt(i);
            triangulateFace(faces, face, triangles);
            while (3 * cellOfSide.size() < 2 * triangles.size()) {
                cellOfSide.add(faces.getCell(face));
                cellOfSide.add(getOppositeCell(faces, face));
            }
        }
        MeshComponents components = faces.findComponents(mesh.labels(), task);
        return new ComponentFacets(
                mesh,
                triangles.toIntArray(),
                cellOfSide
                        .intStream()
                        .map(cell -> cell == OUTSIDE ? OUTSIDE : components.getComponent(cell))
                        .toArray(),
                components.getComponentCount(),
                side -> mesh.label(cellOfSide.getInt(side)));
    }

    int getCount() {
        return triangles.length / 3;
    }

    int getVertex(int facet, int corner) {
        return triangles[3 * facet + corner];
    }

    int getComponentCount() {
        return labels.size();
    }

    int getComponent(int side) {
        return componentOfSide[side];
    }

    int getLabel(int side) {
        return componentOfSide[side] == OUTSIDE ? 0 : labels.getInt(componentOfSide[side]);
    }

    /** Returns false for the second triangulation of a quad, which overlaps the first. */
    boolean isInFirstTriangulation(int facet) {
        return weight == 1 || facet % 4 < 2;
    }

    /** Returns the sides of each group of components. A group's index is that of one of its components. */
    int[][] groupSides(IntUnaryOperator groupOfComponent) {
        int[] keys = new int[componentOfSide.length];
        Arrays.setAll(
                keys,
                side -> getComponent(side) == OUTSIDE
                        ? labels.size()
                        : groupOfComponent.applyAsInt(getComponent(side)));
        IndexGroups groups = IndexGroups.ofRange(keys, labels.size() + 1);
        int[][] sides = new int[labels.size()][];
        Arrays.setAll(sides, groups::getMembers);
        return sides;
    }

    /** Writes the normal whose length is twice the triangle's area. */
    void computeNormal(int facet, double[] normal) {
        Points.computeNormal(points, getVertex(facet, 0), getVertex(facet, 1), getVertex(facet, 2), normal);
    }

    /** Writes the point with the barycentric coordinate {@code cornerWeight} at one corner, and equal other ones. */
    void computeSamplePoint(int facet, int corner, double cornerWeight, double[] point) {
        int offset = 3 * getVertex(facet, corner);
        int next = 3 * getVertex(facet, corner == 2 ? 0 : corner + 1);
        int previous = 3 * getVertex(facet, corner == 0 ? 2 : corner - 1);
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = cornerWeight * points[offset + axis]
                    + (1 - cornerWeight) / 2 * (points[next + axis] + points[previous + axis]);
        }
    }

    @Override
    public int getCornerCount() {
        return 3;
    }

    @Override
    public void getVertices(int facet, int[] vertices) {
        System.arraycopy(triangles, 3 * facet, vertices, 0, 3);
    }

    @Override
    public double computeVolumeTerm(int facet, int apex) {
        return -weight
                * Points.computeSignedVolume(
                        points, getVertex(facet, 0), getVertex(facet, 1), getVertex(facet, 2), apex);
    }

    @Override
    public void computeGradientTerm(int facet, double[] gradient) {
        computeNormal(facet, gradient);
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] *= weight / 6;
        }
    }

    private static int getOppositeCell(CellFaces faces, int face) {
        return faces.getOppositeFace(face) < 0 ? OUTSIDE : faces.getCell(faces.getOppositeFace(face));
    }

    /** A quad's first diagonal starts at its minimum vertex index, as in the boundary surface of a mesh. */
    private static void triangulateFace(CellFaces faces, int face, IntArrayList triangles) {
        int minCorner = 0;
        for (int i = 1; i < faces.getEdgeCount(); i++) {
            minCorner = faces.getVertex(face, i) < faces.getVertex(face, minCorner) ? i : minCorner;
        }
        for (int start : faces.getEdgeCount() == 3 ? new int[] {0} : new int[] {0, 2, 1, 3}) {
            for (int i = 0; i < 3; i++) {
                triangles.add(faces.getVertex(face, (minCorner + start + i) % faces.getEdgeCount()));
            }
        }
    }
}
