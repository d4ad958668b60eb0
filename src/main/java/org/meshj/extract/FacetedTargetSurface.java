package org.meshj.extract;

import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Triangles;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.volume.TargetSurface;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.MeshComponents;
import org.meshj.topology.UnionFind;

/**
 * The marching cubes surface of a gray stack as a target, with the volumes of the faceted isosurface, in which each
 * polygon is a fan about its centroid. Marching cubes triangulates the polygons by fixed diagonals instead. On a large
 * shell the differences cancel, but on a shell thinner than a voxel they can be a quarter of its volume.
 */
final class FacetedTargetSurface implements TargetSurface {
    /** The relative difference up to which a shell keeps the volume of marching cubes: a quarter of the guarantee. */
    private static final double VOLUME_TOLERANCE = 0.005;

    /** In voxels: above the rounding error of calibrated coordinates, and below any vertex's clearance from a face. */
    private static final double PLANE_TOLERANCE = 1e-6;

    private final TargetSurface triangulated;
    private final Mesh mesh;
    private final Grid grid;
    private final double[] volumes;

    /** The shells whose volume is not that of marching cubes. */
    private final BitSet adjustedShells = new BitSet();

    /** The mesh of {@code isosurface} must come from marching cubes, and {@code triangulated} from that mesh. */
    FacetedTargetSurface(Isosurface isosurface, TargetSurface triangulated, Task task) {
        this.triangulated = triangulated;
        mesh = isosurface.mesh;
        grid = isosurface.grid;
        volumes = triangulated.computeVolumes(task);
        MeshComponents shells = MeshComponents.ofVertices(mesh.vertexCount(), mesh.cells(), task);
        int[] shellOfVertex = shells.getComponents();
        double[] differences = new double[shells.getComponentCount()];
        int[] vertexOfShell = new int[differences.length];
        IndexGroups polygons = groupPolygons(isosurface.patches, task);
        for (int polygon = 0; polygon < polygons.getGroupCount(); polygon++) {
            task.pollCancellation(polygon);
            if (polygons.getEnd(polygon) - polygons.getStart(polygon) > 1) {
                int[] triangles = polygons.getMembers(polygon);
                int vertex = mesh.vertex(triangles[0], 0);
                differences[shellOfVertex[vertex]] += computeFanDifference(triangles);
                vertexOfShell[shellOfVertex[vertex]] = vertex;
            }
        }
        Probe probe = triangulated.createProbe();
        for (int shell = 0; shell < differences.length; shell++) {
            int component = findShell(mesh, vertexOfShell[shell], probe);
            if (Math.abs(differences[shell]) > VOLUME_TOLERANCE * Math.abs(volumes[component])) {
                volumes[component] += differences[shell];
                adjustedShells.set(component);
            }
        }
    }

    @Override
    public double[] getBox() {
        return triangulated.getBox();
    }

    @Override
    public Probe createProbe() {
        return triangulated.createProbe();
    }

    @Override
    public double[] computeVolumes(Task task) {
        return volumes.clone();
    }

    /** Returns those of the {@code vertices} of a mesh whose shell keeps the volume of marching cubes. */
    BitSet selectOnUnadjustedShells(Mesh other, BitSet vertices) {
        Probe probe = createProbe();
        return vertices.stream()
                .filter(vertex -> adjustedShells.isEmpty() || !adjustedShells.get(findShell(other, vertex, probe)))
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    private static int findShell(Mesh mesh, int vertex, Probe probe) {
        return probe.findComponent(Arrays.copyOfRange(mesh.points(), 3 * vertex, 3 * vertex + 3), 0);
    }

    /** A polygon is a connected set of triangles in one grid cell. Each triangle of a border cap is on its own. */
    private IndexGroups groupPolygons(int[] patches, Task task) {
        long[] cells = new long[mesh.cellCount()];
        Arrays.setAll(cells, triangle -> patches[triangle] == Isosurface.FREE ? findGridCell(triangle) : ~triangle);
        IndexGroups corners = IndexGroups.ofRange(mesh.cells(), mesh.vertexCount(), task);
        UnionFind polygons = new UnionFind(cells.length);
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            task.pollCancellation(vertex);
            for (int i = corners.getStart(vertex); i < corners.getEnd(vertex); i++) {
                int triangle = Triangles.getTriangle(corners.getMember(i));
                for (int j = corners.getStart(vertex); j < i; j++) {
                    int other = Triangles.getTriangle(corners.getMember(j));
                    if (cells[triangle] == cells[other]) {
                        polygons.union(triangle, other);
                    }
                }
            }
        }
        return IndexGroups.ofRange(polygons.getRoots(), cells.length);
    }

    private long findGridCell(int triangle) {
        long cell = 0;
        for (int axis = 0; axis < 3; axis++) {
            double sum = 0;
            for (int corner = 0; corner < 3; corner++) {
                sum += mesh.coordinate(mesh.vertex(triangle, corner), axis);
            }
            cell = cell * grid.getSize(axis) + (long) grid.getIndex(axis, sum / 3);
        }
        return cell;
    }

    /**
     * Returns the volume that the fan encloses beyond the triangles, which is that of their cone to its apex. Vertices
     * inside the cell surround the throat of a tunnel, or are the centroid already, so their mean is the apex.
     */
    private double computeFanDifference(int[] triangles) {
        int[] vertices = new int[3 * triangles.length];
        Arrays.setAll(vertices, corner -> mesh.vertex(triangles[corner / 3], corner % 3));
        Arrays.sort(vertices);
        double[][] sums = new double[2][3];
        int[] counts = new int[2];
        for (int i = 0; i < vertices.length; i++) {
            if (i == 0 || vertices[i] != vertices[i - 1]) {
                int kind = isOnGridPlane(vertices[i]) ? 0 : 1;
                counts[kind]++;
                for (int axis = 0; axis < 3; axis++) {
                    sums[kind][axis] += mesh.coordinate(vertices[i], axis);
                }
            }
        }
        int apexKind = counts[1] > 0 ? 1 : 0;
        double[] normal = new double[3];
        double difference = 0;
        for (int triangle : triangles) {
            Triangles.computeNormal(mesh.points(), mesh.cells(), triangle, normal);
            for (int axis = 0; axis < 3; axis++) {
                double apex = sums[apexKind][axis] / counts[apexKind];
                difference += normal[axis] * (apex - mesh.coordinate(mesh.vertex(triangle, 0), axis)) / 6;
            }
        }
        return difference;
    }

    private boolean isOnGridPlane(int vertex) {
        double index = grid.getIndex(0, mesh.coordinate(vertex, 0));
        double otherIndex = grid.getIndex(1, mesh.coordinate(vertex, 1));
        // A vertex on a grid edge has two integer indices, so at least one among any two.
        return Math.abs(index - Math.rint(index)) < PLANE_TOLERANCE
                || Math.abs(otherIndex - Math.rint(otherIndex)) < PLANE_TOLERANCE;
    }
}
