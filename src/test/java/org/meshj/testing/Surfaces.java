package org.meshj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.meshj.geometry.TriangleIntersections;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.mesh.Mesh;

/** Slow, plain checks of triangle meshes, which share no code with the product. */
public final class Surfaces {
    private Surfaces() {}

    /** The triangles of each label. */
    public static Map<Integer, List<int[]>> byLabel(Mesh mesh) {
        Map<Integer, List<int[]>> triangles = new TreeMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            triangles
                    .computeIfAbsent(mesh.labels()[cell], label -> new ArrayList<>())
                    .add(Arrays.copyOfRange(mesh.cells(), 3 * cell, 3 * cell + 3));
        }
        return triangles;
    }

    /** Every label is a closed, oriented manifold of positive volume; no triangle is flat and no vertex unused. */
    public static void assertClosed(Mesh mesh) {
        assertThat(Arrays.stream(mesh.cells()).distinct().count())
                .as("used vertices")
                .isEqualTo(mesh.vertexCount());
        byLabel(mesh).forEach((label, triangles) -> {
            Map<Integer, Map<Integer, Integer>> fans = new HashMap<>();
            for (int[] t : triangles) {
                assertThat(area(mesh, t)).isPositive();
                for (int k = 0; k < 3; k++) {
                    Integer earlier =
                            fans.computeIfAbsent(t[k], v -> new HashMap<>()).put(t[(k + 1) % 3], t[(k + 2) % 3]);
                    assertThat(earlier).as("a directed edge used twice").isNull();
                }
            }
            fans.values().forEach(Surfaces::assertOneClosedFan);
            assertThat(volume(mesh, triangles)).as("volume of label %d", label).isPositive();
        });
    }

    /** The Euler characteristic of each label's closed surface. */
    public static Map<Integer, Long> euler(Mesh mesh) {
        Map<Integer, Long> euler = new TreeMap<>();
        byLabel(mesh)
                .forEach((label, triangles) -> euler.put(
                        label,
                        triangles.stream()
                                        .flatMapToInt(Arrays::stream)
                                        .distinct()
                                        .count()
                                - triangles.size() / 2));
        return euler;
    }

    public static double volume(Mesh mesh, List<int[]> triangles) {
        return triangles.stream()
                .mapToDouble(t -> dot(point(mesh, t[0]), cross(point(mesh, t[1]), point(mesh, t[2]))) / 6)
                .sum();
    }

    public static double area(Mesh mesh, int[] t) {
        double[] a = point(mesh, t[0]);
        return norm(cross(minus(point(mesh, t[1]), a), minus(point(mesh, t[2]), a))) / 2;
    }

    /** How often the triangles wind around a point: the sum of their solid angles. */
    public static long winding(Mesh mesh, List<int[]> triangles, double[] point) {
        double sum = 0;
        for (int[] t : triangles) {
            double[] a = minus(point(mesh, t[0]), point);
            double[] b = minus(point(mesh, t[1]), point);
            double[] c = minus(point(mesh, t[2]), point);
            double below =
                    norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) + dot(b, c) * norm(a) + dot(c, a) * norm(b);
            sum += Math.atan2(dot(a, cross(b, c)), below);
        }
        return Math.round(sum / (2 * Math.PI));
    }

    /** Asserts that each voxel centre is inside its own label and no other. */
    public static void assertVoxelsKeepSides(Mesh mesh, Volume labels) {
        Grid grid = labels.getGrid();
        double[] ids = Stacks.values(labels);
        Map<Integer, List<int[]>> surfaces = byLabel(mesh);
        assertThat(surfaces.keySet())
                .isEqualTo(Arrays.stream(ids)
                        .filter(id -> id != 0)
                        .mapToObj(id -> (int) id)
                        .collect(Collectors.toSet()));
        surfaces.forEach((label, triangles) -> {
            for (int i = 0; i < ids.length; i++) {
                double[] centre = {
                    grid.getPosition(0, i % grid.nx()),
                    grid.getPosition(1, i / grid.nx() % grid.ny()),
                    grid.getPosition(2, i / grid.getPlaneSize())
                };
                assertThat(winding(mesh, triangles, centre)).isEqualTo(ids[i] == label ? 1 : 0);
            }
        });
    }

    /** The greatest distance from points spread over one mesh to the same label's surface in another. */
    public static double farthest(Mesh from, Mesh to, int samplesPerTriangle) {
        Random random = new Random(1);
        Map<Integer, List<int[]>> targets = byLabel(to);
        double farthest = 0;
        for (int sample = 0; sample < from.cellCount() * samplesPerTriangle; sample++) {
            int cell = sample / samplesPerTriangle;
            double[] weights = {
                Math.pow(random.nextDouble(), 3), Math.pow(random.nextDouble(), 3), Math.pow(random.nextDouble(), 3)
            };
            double[] at = new double[3];
            for (int i = 0; i < 9; i++) {
                at[i % 3] += from.points()[3 * from.cells()[3 * cell + i / 3] + i % 3]
                        * weights[i / 3]
                        / (weights[0] + weights[1] + weights[2]);
            }
            farthest = Math.max(
                    farthest,
                    targets.get(from.labels()[cell]).stream()
                            .mapToDouble(t -> distance(to, t, at))
                            .min()
                            .orElseThrow());
        }
        return farthest;
    }

    /** Tries every pair of triangles. */
    public static long crossingPairs(Mesh mesh) {
        int[] c = mesh.cells();
        long pairs = 0;
        for (int i = 0; i < c.length; i += 3) {
            for (int j = 0; j < i; j += 3) {
                if (TriangleIntersections.intersectOrTouch(
                        mesh.points(), c[i], c[i + 1], c[i + 2], c[j], c[j + 1], c[j + 2])) {
                    pairs++;
                }
            }
        }
        return pairs;
    }

    public static double[] point(Mesh mesh, int vertex) {
        return Arrays.copyOfRange(mesh.points(), 3 * vertex, 3 * vertex + 3);
    }

    public static double[] minus(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    public static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    public static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    private static double distance(Mesh mesh, int[] t, double[] at) {
        double[] normal =
                cross(minus(point(mesh, t[1]), point(mesh, t[0])), minus(point(mesh, t[2]), point(mesh, t[0])));
        double toEdges = Double.POSITIVE_INFINITY;
        boolean above = true;
        for (int k = 0; k < 3; k++) {
            double[] edge = minus(point(mesh, t[(k + 1) % 3]), point(mesh, t[k]));
            double[] offset = minus(at, point(mesh, t[k]));
            double share = Math.max(0, Math.min(1, dot(offset, edge) / dot(edge, edge)));
            toEdges = Math.min(
                    toEdges, norm(minus(offset, new double[] {share * edge[0], share * edge[1], share * edge[2]})));
            above &= dot(cross(edge, offset), normal) > 0;
        }
        return above ? Math.abs(dot(minus(at, point(mesh, t[0])), normal)) / norm(normal) : toEdges;
    }

    private static void assertOneClosedFan(Map<Integer, Integer> next) {
        Integer start = next.keySet().iterator().next();
        Integer at = start;
        for (int step = 1; step < next.size(); step++) {
            at = next.get(at);
            assertThat(at).as("an open or second fan").isNotNull().isNotEqualTo(start);
        }
        assertThat(next.get(at)).as("an open fan").isEqualTo(start);
    }
}
