package org.meshj.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/** The {@code quality} table: a row for each shape metric of a mesh's cells. */
public final class QualityMetrics {
    private QualityMetrics() {}

    public static Table of(Mesh mesh, Task task) {
        double greatestVolume = mesh.corners() == Mesh.TETRAHEDRON ? computeMaxVolume(mesh) : 0;
        // Parts are summed in the order of their cells, so the means do not depend on the threads.
        Map<Integer, List<Distribution>> parts = Collections.synchronizedMap(new TreeMap<>());
        task.forEachRange(
                "Measuring quality",
                mesh.cellCount(),
                (start, end) -> parts.put(start, computeDistributions(mesh, start, end, greatestVolume)));
        return mergeDistributions(new ArrayList<>(parts.values()));
    }

    static List<Distribution> computeDistributions(Mesh mesh, int start, int end, double greatestVolume) {
        CellMetrics part = getMetricNames(mesh, greatestVolume);
        for (int cell = start; cell < end; cell++) {
            part.addCell(cell);
        }
        return part.getDistributions();
    }

    /** The others are added to the first. */
    static Table mergeDistributions(List<List<Distribution>> pieces) {
        Table table = new Table("quality");
        for (int row = 0; row < pieces.get(0).size(); row++) {
            for (List<Distribution> piece : pieces.subList(1, pieces.size())) {
                pieces.get(0).get(row).add(piece.get(row));
            }
            pieces.get(0).get(row).addRowTo(table);
        }
        return table;
    }

    /** The names of the rows for a mesh's kind of cell. */
    public static List<String> getMetricNames(Mesh mesh) {
        return getMetricNames(mesh, 1).getDistributions().stream()
                .map(Distribution::getMetric)
                .collect(Collectors.toList());
    }

    public static boolean isLowerBetter(String metric) {
        return metric.startsWith("max_") || metric.equals("edge_ratio");
    }

    /** One metric for each cell. */
    public static double[] computePerCell(Mesh mesh, String metric, Task task) {
        double[] values = new double[mesh.cellCount()];
        task.forEachRange("Measuring quality", values.length, (start, end) -> {
            CellMetrics part = getMetricNames(mesh, 1);
            Distribution chosen =
                    part.getDistributions().get(getMetricNames(mesh).indexOf(metric));
            for (int cell = start; cell < end; cell++) {
                part.addCell(cell);
                values[cell] = chosen.getLastValue();
            }
        });
        return values;
    }

    /** Adds the worst value of each metric to a summary's row, as {@code worst_METRIC}. */
    public static void addWorst(Table quality, Table summary) {
        for (int row = 0; row < quality.rows(); row++) {
            summary.add("worst_" + quality.text("metric", row), worst(quality, row));
        }
    }

    /** Adds the columns {@code worst_before} and {@code worst_after} for a mesh that was improved. */
    public static void addWorstBefore(Mesh unimproved, Table quality, Task task) {
        Table before = of(unimproved, task);
        for (int row = 0; row < before.rows(); row++) {
            quality.add("worst_before", worst(before, row)).add("worst_after", worst(quality, row));
        }
    }

    private static double worst(Table quality, int row) {
        String metric = quality.text("metric", row);
        return quality.number(isLowerBetter(metric) ? "maximum" : "minimum", row);
    }

    /** Of a mesh's tetrahedra. It ends the histogram of their volumes. */
    public static double computeMaxVolume(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> TetrahedronMetrics.computeVolume(mesh, cell))
                .max()
                .orElse(0);
    }

    private static CellMetrics getMetricNames(Mesh mesh, double greatestVolume) {
        return mesh.corners() == Mesh.TRIANGLE
                ? new TriangleMetrics(mesh)
                : mesh.corners() == Mesh.HEXAHEDRON
                        ? new HexahedronMetrics(mesh)
                        : new TetrahedronMetrics(mesh, greatestVolume);
    }
}
