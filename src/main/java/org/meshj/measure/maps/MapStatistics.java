package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import org.meshj.measure.Table;
import org.meshj.task.Task;

/** A map's columns in the tables. Means are by area; caps and NaN stay out. */
public final class MapStatistics {
    private MapStatistics() {}

    /** NAME_mean, NAME_min and NAME_max. */
    public static void addToObjects(Table objects, String name, MapSurface surface, double[] values) {
        double[] sums = new double[surface.getRowCount()];
        double[] areas = new double[surface.getRowCount()];
        double[] least = new double[surface.getRowCount()];
        Arrays.fill(least, Double.NaN);
        double[] most = least.clone();
        for (int vertex = 0; vertex < values.length; vertex++) {
            int row = surface.rowOfVertex[vertex];
            double value = values[vertex];
            if (surface.areas[vertex] > 0 && !Double.isNaN(value)) {
                least[row] = areas[row] > 0 ? Math.min(least[row], value) : value;
                most[row] = areas[row] > 0 ? Math.max(most[row], value) : value;
                sums[row] += surface.areas[vertex] * value;
                areas[row] += surface.areas[vertex];
            }
        }
        objects.putColumn(name + "_mean", row -> sums[row] / areas[row])
                .putColumn(name + "_min", row -> least[row])
                .putColumn(name + "_max", row -> most[row]);
    }

    /**
     * NAME_mean, over both sides of a wall between two objects, and over the object's side towards the background.
     * The mean curvature of a wall has the sign that it has for {@code label_a}.
     *
     * @param labels those of the triangles of the mesh from which the surface was made
     * @param beyond the labels on their outer sides
     */
    public static void addToContacts(
            Table contacts, String name, MapSurface surface, double[] values, int[] labels, int[] beyond, Task task) {
        boolean isOdd = name.equals("mean_curvature");
        Long2DoubleOpenHashMap sums = new Long2DoubleOpenHashMap();
        Long2DoubleOpenHashMap areas = new Long2DoubleOpenHashMap();
        double[] normal = new double[3];
        // A run of triangles of one pair is summed before it is entered.
        long last = 0;
        double sum = 0;
        double weight = 0;
        for (int triangle = 0; triangle < surface.sourceOf.length; triangle++) {
            task.pollCancellation(triangle);
            int own = labels[surface.sourceOf[triangle]];
            int other = beyond[surface.sourceOf[triangle]];
            if (own == 0 || surface.caps.get(triangle)) {
                continue;
            }
            double area = surface.computeArea(triangle, normal);
            double sign = isOdd && other != 0 && other < own ? -1 : 1;
            long pair = pair(Math.min(own, other), Math.max(own, other));
            if (pair != last) {
                sums.addTo(last, sum);
                areas.addTo(last, weight);
                sum = 0;
                weight = 0;
                last = pair;
            }
            for (int at = 3 * triangle; at < 3 * triangle + 3; at++) {
                if (!Double.isNaN(values[surface.cells[at]])) {
                    sum += sign * area * values[surface.cells[at]];
                    weight += area;
                }
            }
        }
        sums.addTo(last, sum);
        areas.addTo(last, weight);
        contacts.putColumn(name + "_mean", row -> {
            long pair = pair((int) contacts.number("label_a", row), (int) contacts.number("label_b", row));
            return sums.get(pair) / areas.get(pair);
        });
    }

    private static long pair(int lower, int higher) {
        return ((long) lower << Integer.SIZE) + higher;
    }
}
