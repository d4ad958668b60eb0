package org.meshj.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** The objects of a closed surface, and their table. */
public final class SurfaceObjects {
    private final Mesh surface;
    private final Shells shells;
    private final int[] objectOfShell;
    private final int[] ids;
    private @Nullable ManifoldDefects faults;

    /** The connected solid of each shell, if those are the objects. */
    private int @Nullable [] solidOfShell;

    private SurfaceObjects(Mesh surface, Shells shells, int[] keyOfShell, boolean keysAreIds) {
        this.surface = surface;
        this.shells = shells;
        IndexGroups objects = IndexGroups.ofValues(keyOfShell);
        objectOfShell = new int[shells.getShellCount()];
        ids = new int[objects.getGroupCount()];
        for (int object = 0; object < ids.length; object++) {
            ids[object] = keysAreIds ? objects.getKey(object) : object + 1;
            for (int shell : objects.getMembers(object)) {
                objectOfShell[shell] = object;
            }
        }
    }

    /** Where a surface is no closed manifold. */
    public interface ManifoldDefects {
        /** Triangles at an edge whose two directions do not cancel, so that their surface encloses no volume. */
        BitSet getOpenTriangles();

        /** Triangles at an edge or a vertex where the surface is not one sheet. */
        BitSet getNonManifoldTriangles();
    }

    /**
     * Finds an object for each label, or else for each connected solid, numbered from 1.
     *
     * @param faults those of a surface that may not be a closed manifold
     */
    public static SurfaceObjects of(Mesh surface, boolean byLabel, @Nullable ManifoldDefects faults, Task task) {
        Shells shells = new Shells(surface, task);
        if (faults != null) {
            shells.markOpen(faults.getOpenTriangles());
        }
        return groupShells(surface, shells, byLabel, faults, task);
    }

    /**
     * Returns the same as {@code of(mesh, false, defects, task)}. If both are closed and {@code mesh} is this
     * instance's surface, the connected components are not computed again.
     */
    public SurfaceObjects findSolids(Mesh mesh, ManifoldDefects defects, Task task) {
        if (mesh != surface || faults != null || !defects.getOpenTriangles().isEmpty()) {
            return of(mesh, false, defects, task);
        }
        if (solidOfShell == null) {
            return groupShells(surface, shells, false, defects, task);
        }
        SurfaceObjects solids = new SurfaceObjects(surface, shells, solidOfShell, false);
        solids.faults = defects;
        return solids;
    }

    private static SurfaceObjects groupShells(
            Mesh surface, Shells shells, boolean byLabel, @Nullable ManifoldDefects faults, Task task) {
        int[] keys = new int[shells.getShellCount()];
        Arrays.setAll(
                keys,
                byLabel
                        ? shell -> surface.label(shells.getFirstTriangle(shell))
                        : Cavities.groupShellsByObject(surface, shells, task)::find);
        SurfaceObjects objects = new SurfaceObjects(surface, shells, keys, byLabel);
        objects.faults = faults;
        objects.solidOfShell = byLabel ? null : keys;
        return objects;
    }

    /** For the surface of a volume mesh, whose cells tell the object of each triangle. */
    public static SurfaceObjects of(Mesh surface, IntUnaryOperator idOfTriangle, Task task) {
        Shells shells = new Shells(surface, task);
        return new SurfaceObjects(
                surface,
                shells,
                IntStream.range(0, shells.getShellCount())
                        .map(shells::getFirstTriangle)
                        .map(idOfTriangle)
                        .toArray(),
                true);
    }

    /** A row for each label, with no figure known. */
    public static Table createUnmeasuredTable(Mesh mesh) {
        Table table = new Table("objects");
        IndexGroups labels = IndexGroups.ofValues(mesh.labels());
        for (int row = 0; row < labels.getGroupCount(); row++) {
            ObjectSums sums = new ObjectSums(new double[3]);
            sums.invalidateVolume();
            sums.addRowTo(table, labels.getKey(row), true);
            table.set("area", row, Double.NaN);
        }
        return table;
    }

    /** The {@code label} of the row that a triangle counts in. */
    public int getObjectLabel(int cell) {
        return ids[objectOfShell[shells.getShell(cell)]];
    }

    /**
     * The {@code objects} table.
     *
     * @param capsCount whether the caps are part of the area; they always close the volume
     */
    public Table toTable(BitSet caps, boolean capsCount, Task task) {
        ObjectSums[] sums = new ObjectSums[ids.length];
        for (int shell = 0; shell < shells.getShellCount(); shell++) {
            int object = objectOfShell[shell];
            if (sums[object] == null) {
                int apex = 3 * surface.vertex(shells.getFirstTriangle(shell), 0);
                sums[object] = new ObjectSums(Arrays.copyOfRange(surface.points(), apex, apex + 3));
            }
            sums[object].genus += shells.getGenus(shell);
            sums[object].cavityCount += shells.isCavity(shell) ? 1 : 0;
            sums[object].componentCount += shells.isCavity(shell) ? 0 : 1;
        }
        int[] cells = surface.cells();
        for (int cell = 0; cell < surface.cellCount(); cell++) {
            task.pollCancellation(cell);
            sums[objectOfShell[shells.getShell(cell)]].addTriangle(
                    surface.points(), cells[3 * cell], cells[3 * cell + 1], cells[3 * cell + 2], caps.get(cell));
        }
        if (faults != null) {
            faults.getNonManifoldTriangles().stream()
                    .forEach(cell -> sums[objectOfShell[shells.getShell(cell)]].genus = Double.NaN);
            faults.getOpenTriangles().stream()
                    .forEach(cell -> sums[objectOfShell[shells.getShell(cell)]].invalidateVolume());
        }
        Table table = new Table("objects");
        for (int object = 0; object < ids.length; object++) {
            sums[object].addRowTo(table, ids[object], capsCount);
        }
        return table;
    }
}
