package org.meshj.extract.semiregular;

import static org.meshj.geometry.Triangles.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.Mesh;
import org.meshj.spatial.ClosestPoint;
import org.meshj.spatial.TriangleSearch;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.MeshComponents;

/** An isosurface to fit to, with its connected shells. */
final class TargetShells {
    final Isosurface surface;
    final int[] shellOfVertex;
    final int[] patchSets;
    final int shellCount;

    /** For each shell: twice its Euler characteristic, its patches, its area and its signed volume. */
    final int[] euler;

    final int[] patches;
    final double[] areas;
    final double[] volumes;

    private final IndexGroups trianglesOfShell;

    /** The edges between patches, as flat triangles. */
    private final TriangleSearch creases;

    private final int[] creaseCells;

    TargetShells(Isosurface surface, Task task) {
        this.surface = surface;
        Mesh mesh = surface.mesh;
        int[] cells = mesh.cells();
        patchSets = Isosurface.computeVertexPatches(cells, surface.patches, mesh.vertexCount());
        IntArrayList edges = new IntArrayList();
        for (int corner = 0; corner < cells.length; corner++) {
            int next = mesh.vertex(corner / 3, (corner + 1) % 3);
            if (cells[corner] < next && Integer.bitCount(patchSets[cells[corner]] & patchSets[next]) > 1) {
                edges.addAll(IntArrayList.of(cells[corner], next, next));
            }
        }
        creaseCells = edges.toIntArray();
        creases = new TriangleSearch(mesh.points(), creaseCells, task);
        MeshComponents shells = MeshComponents.ofVertices(mesh.vertexCount(), cells, task);
        shellOfVertex = shells.getComponents();
        int count = shells.getComponentCount();
        shellCount = count;
        euler = new int[count];
        patches = new int[count];
        areas = new double[count];
        Arrays.stream(shellOfVertex).forEach(shell -> euler[shell] += 2);
        double[] normal = new double[3];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Triangles.computeNormal(mesh.points(), cells, cell, normal);
            euler[getShell(cell)]--;
            patches[getShell(cell)] |= surface.patches[cell];
            areas[getShell(cell)] += Points.length(normal) / 2;
        }
        volumes = computeVolumes(mesh, shellOfVertex, count);
        int[] shellOfTriangle = new int[mesh.cellCount()];
        Arrays.setAll(shellOfTriangle, this::getShell);
        trianglesOfShell = IndexGroups.ofRange(shellOfTriangle, count);
    }

    /** A surface of some shells alone, which are numbered in this order. */
    TargetShells selectShells(IntArrayList shells, Task task) {
        IntArrayList triangles = new IntArrayList();
        shells.forEach((int shell) -> triangles.addElements(triangles.size(), trianglesOfShell.getMembers(shell)));
        return new TargetShells(
                new Isosurface(surface.mesh.selectCells(triangles.toIntArray()), surface.grid, task), task);
    }

    int getTriangleCount(int shell) {
        return trianglesOfShell.getEnd(shell) - trianglesOfShell.getStart(shell);
    }

    static double[] computeVolumes(Mesh mesh, int[] shellOfVertex, int shellCount) {
        double[] volumes = new double[shellCount];
        int[] apexes = new int[shellCount];
        IntStream.range(0, mesh.vertexCount()).forEach(vertex -> apexes[shellOfVertex[vertex]] = vertex);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int shell = shellOfVertex[mesh.vertex(cell, 0)];
            volumes[shell] -= Points.computeSignedVolume(
                    mesh.points(), mesh.vertex(cell, 0), mesh.vertex(cell, 1), mesh.vertex(cell, 2), apexes[shell]);
        }
        return volumes;
    }

    int getShell(int triangle) {
        return shellOfVertex[surface.mesh.vertex(triangle, 0)];
    }

    /**
     * The nearest point of a shell's crease between two patches, or its corner of three; without one, the point itself.
     */
    double[] findNearestCreasePoint(double[] point, int set, int shell) {
        ClosestPoint foot = creases.findClosestPointWithin(
                point, Double.POSITIVE_INFINITY, crease -> creaseHas(crease, set, shell));
        if (foot == null) {
            return point;
        }
        for (int end = 1; end >= 0 && Integer.bitCount(set) > 2; end--) {
            int corner = creaseCells[getCorner(foot.triangle, end)];
            if (patchSets[corner] == set) {
                return Arrays.copyOfRange(surface.mesh.points(), 3 * corner, 3 * corner + 3);
            }
        }
        return foot.point;
    }

    /** Whether an edge between patches belongs to a shell's crease of two patches, or ends at its corner of three. */
    private boolean creaseHas(int crease, int set, int shell) {
        int a = creaseCells[3 * crease];
        int b = creaseCells[3 * crease + 1];
        int common = Integer.bitCount(set) == 2 ? patchSets[a] & patchSets[b] : patchSets[a] | patchSets[b];
        return shellOfVertex[a] == shell && (set & ~common) == 0;
    }
}
