package org.meshj.verify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Hexahedra;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.mesh.BoundarySurface;
import org.meshj.mesh.Mesh;
import org.meshj.testing.Stacks;

/** Meshes whose faults are known, and ways to break them. */
final class VerifiedMeshes {
    private VerifiedMeshes() {}

    /** A hexahedron for each voxel that has a label. */
    static Mesh voxels(Volume labels) {
        Grid grid = labels.getGrid();
        double[] ids = Stacks.values(labels);
        int[] filled = IntStream.range(0, ids.length).filter(i -> ids[i] != 0).toArray();
        int[] strides = {1, grid.nx() + 1, (grid.nx() + 1) * (grid.ny() + 1)};
        double[] points = new double[3 * strides[2] * (grid.nz() + 1)];
        Arrays.setAll(points, i -> grid.getPosition(i % 3, i / 3 / strides[i % 3] % (grid.getSize(i % 3) + 1) - 0.5));
        int[] cells = new int[8 * filled.length];
        Arrays.setAll(cells, i -> {
            int voxel = filled[i / 8];
            int[] at = {voxel % grid.nx(), voxel / grid.nx() % grid.ny(), voxel / grid.getPlaneSize()};
            return IntStream.range(0, 3)
                    .map(axis ->
                            strides[axis] * (at[axis] + Cube.getCoordinate(Hexahedra.convertCornerIndex(i % 8), axis)))
                    .sum();
        });
        int[] ofCells = Arrays.stream(filled).map(voxel -> (int) ids[voxel]).toArray();
        return new Mesh(Mesh.HEXAHEDRON, points, cells, ofCells).withoutCells(new BitSet());
    }

    static Mesh surfaceOf(Mesh cells) {
        return new BoundarySurface(cells, face -> false, Stacks.task()).getSurface();
    }

    static Mesh isosurface(Volume gray) {
        return new MarchingCubes()
                .extract(IsoVolume.ofFinite(gray, 0), Stacks.task())
                .getMesh();
    }

    static Mesh moved(Mesh mesh, double... by) {
        double[] points = mesh.points().clone();
        Arrays.setAll(points, i -> points[i] + by[i % 3]);
        return new Mesh(mesh.corners(), points, mesh.cells(), mesh.labels());
    }

    static Mesh joined(Mesh... parts) {
        return Mesh.concatenate(parts[0].corners(), List.of(parts));
    }

    static BitSet cells(Mesh mesh, IntPredicate isChosen) {
        BitSet chosen = new BitSet();
        IntStream.range(0, mesh.cellCount()).filter(isChosen).forEach(chosen::set);
        return chosen;
    }

    static CheckResults check(Mesh mesh) {
        return new Verifier(Guarantees.VALID_MESH).checkMesh(mesh, null, Stacks.task());
    }

    static CheckResults check(Mesh mesh, Volume labels) {
        return new Verifier(Guarantees.VALID_MESH.withExactTopology())
                .withReference(LabelVolume.of(labels))
                .checkMesh(mesh, null, Stacks.task());
    }

    static CheckResults checkGray(Mesh mesh, Volume gray) {
        return new Verifier(Guarantees.VALID_MESH.withExactTopology())
                .withReference(IsoVolume.ofFinite(gray, 0))
                .checkMesh(mesh, null, Stacks.task());
    }

    /** The value of each check that missed its limit. */
    static Map<String, Double> missed(CheckResults checks) {
        Table table = checks.toTable();
        Map<String, Double> missed = new LinkedHashMap<>();
        IntStream.range(0, table.rows())
                .filter(row -> table.number("held", row) == 0)
                .forEach(row -> missed.put(table.text("check", row), table.number("value", row)));
        return missed;
    }

    static List<String> rows(CheckResults checks) {
        Table table = checks.toTable();
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.columns().stream()
                        .map(column -> table.text(column, row))
                        .toList()
                        .toString())
                .toList();
    }

    static double value(CheckResults checks, Check check) {
        return checks.getFinding(check.getKey()).getValue();
    }
}
