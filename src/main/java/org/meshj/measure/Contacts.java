package org.meshj.measure;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.FaceMatcher;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/** The areas in which labels touch each other and the background. The image's border is no contact. */
public final class Contacts implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Long2DoubleOpenHashMap areas = new Long2DoubleOpenHashMap();
    private final Int2ObjectOpenHashMap<IntArrayList> neighbours = new Int2ObjectOpenHashMap<>();
    private long[] pairs = new long[0];

    /** Empty, until it has been added to and finished. */
    Contacts() {}

    /**
     * Measures a surface's contacts.
     *
     * @param beyond for each triangle, the label on its outer side
     */
    public Contacts(Mesh surface, int[] beyond, Task task) {
        int[] cells = surface.cells();
        double[] normal = new double[3];
        for (int cell = 0; cell < beyond.length; cell++) {
            task.pollCancellation(cell);
            Triangles.computeNormal(surface.points(), cells, cell, normal);
            addArea(surface.label(cell), beyond[cell], Points.length(normal) / 2);
        }
        finish();
    }

    /** For labels that share the vertices of their walls. A triangle without a twin faces the background. */
    public static Contacts ofSharedTriangles(Mesh surface, Task task) {
        return new Contacts(surface, findOppositeLabels(surface, task), task);
    }

    /** For each triangle, the label of its twin, or 0. */
    public static int[] findOppositeLabels(Mesh surface, Task task) {
        int[] beyond = new int[surface.cellCount()];
        FaceMatcher matcher = new FaceMatcher();
        matcher.reset(beyond.length);
        for (int cell = 0; cell < beyond.length; cell++) {
            task.pollCancellation(cell);
            int twin =
                    matcher.matchFace(surface.vertex(cell, 0), surface.vertex(cell, 1), surface.vertex(cell, 2), cell);
            if (twin != CellFaces.NONE) {
                beyond[cell] = surface.label(twin);
                beyond[twin] = surface.label(cell);
            }
        }
        return beyond;
    }

    /** A wall counts once: from the lower label, or from the label that faces the background. */
    void addArea(int label, int beyond, double area) {
        if (label != 0 && (beyond == 0 || label < beyond)) {
            areas.addTo(pair(Math.min(label, beyond), Math.max(label, beyond)), area);
        }
    }

    void addAll(Contacts other) {
        other.areas.long2DoubleEntrySet().forEach(pair -> areas.addTo(pair.getLongKey(), pair.getDoubleValue()));
    }

    void finish() {
        pairs = areas.keySet().toLongArray();
        Arrays.sort(pairs);
        for (long pair : pairs) {
            if (lower(pair) != 0 && higher(pair) != 0) {
                neighbours
                        .computeIfAbsent(lower(pair), unused -> new IntArrayList())
                        .add(higher(pair));
                neighbours
                        .computeIfAbsent(higher(pair), unused -> new IntArrayList())
                        .add(lower(pair));
            }
        }
    }

    /** The labels other than the background that touch a label. */
    public int[] getNeighbours(int label) {
        return neighbours.getOrDefault(label, IntArrayList.of()).toIntArray();
    }

    public Table toTable() {
        Table table = new Table("contacts").withNumberColumns("label_a", "label_b", "area");
        for (long pair : pairs) {
            table.add("label_a", lower(pair)).add("label_b", higher(pair)).add("area", areas.get(pair));
        }
        return table;
    }

    /** Sorts by the lower label, then by the higher. */
    private static long pair(int lower, int higher) {
        return ((long) lower << 32) + ((long) higher - Integer.MIN_VALUE);
    }

    private static int lower(long pair) {
        return (int) (pair >> 32);
    }

    private static int higher(long pair) {
        return (int) pair + Integer.MIN_VALUE;
    }
}
