package org.meshj.verify;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.meshj.measure.SurfaceObjects;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.verify.reference.ComponentSums;

/** Surveys triangles. A solid is what an outer shell encloses, less its cavities. */
final class SurfaceMeshAnalysis {
    private SurfaceMeshAnalysis() {}

    static ConnectivityReport.WithBoundary of(Mesh mesh, @Nullable SurfaceObjects known, boolean byLabel, Task task) {
        MeshValidity validity = new MeshValidity(mesh, task);
        int[] solidOfCell = new int[mesh.cellCount()];
        ComponentSums[] solids = findSolids(mesh, known, validity, solidOfCell, task);
        DefectCount insideOut = new DefectCount();
        double total = 0;
        for (int solid = 0; solid < solids.length; solid++) {
            total += solids[solid].volume;
            if (solids[solid].volume < 0) {
                insideOut.add(
                        ConnectivityReport.getObjectLabel(solid, solids[solid].label, byLabel), solids[solid].position);
            }
        }
        if (total < 0) {
            BitSet all = new BitSet();
            all.set(0, mesh.cellCount());
            solids = findSolids(mesh.withCellsReversed(all), null, validity, solidOfCell, task);
        }
        ConnectivityReport survey = new ConnectivityReport();
        for (int solid = 0; solid < solids.length; solid++) {
            survey.components.put(solid, solids[solid]);
        }
        survey.defects.putAll(validity.countDefects(
                cell -> ConnectivityReport.getObjectLabel(solidOfCell[cell], mesh.label(cell), byLabel)));
        survey.defects.put(Check.INSIDE_OUT, insideOut);
        return new ConnectivityReport.WithBoundary(
                survey,
                new Mesh(Mesh.TRIANGLE, mesh.points(), mesh.cells(), solidOfCell),
                solidOfCell,
                validity.getInjectiveStarFlags());
    }

    private static ComponentSums[] findSolids(
            Mesh mesh, @Nullable SurfaceObjects known, MeshValidity validity, int[] solidOfCell, Task task) {
        SurfaceObjects objects =
                known == null ? SurfaceObjects.of(mesh, false, validity, task) : known.findSolids(mesh, validity, task);
        Table table = objects.toTable(new BitSet(), true, task);
        Arrays.setAll(solidOfCell, cell -> objects.getObjectLabel(cell) - 1);
        ComponentSums[] solids = new ComponentSums[table.rows()];
        for (int cell = 0; cell < solidOfCell.length; cell++) {
            task.pollCancellation(cell);
            int solid = solidOfCell[cell];
            if (solids[solid] == null) {
                solids[solid] = new ComponentSums(mesh.label(cell));
                solids[solid].volume = table.number("volume", solid);
                solids[solid].euler =
                        table.number("pieces", solid) - table.number("genus", solid) + table.number("cavities", solid);
            }
            for (int corner = 0; corner < 3; corner++) {
                solids[solid].includePoint(mesh.points(), mesh.vertex(cell, corner));
            }
        }
        return solids;
    }
}
