package org.meshj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.mesh.Mesh;
import org.meshj.topology.UnionFind;

/** Slow, plain checks of tetrahedral meshes, which share no code with the product. */
public final class Solids {
    private static final int[][] OUTWARD = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}};

    private Solids() {}

    public static int[] cell(Mesh mesh, int cell) {
        return Arrays.copyOfRange(mesh.cells(), mesh.corners() * cell, mesh.corners() * (cell + 1));
    }

    /** Every cell is positive, a face has at most one cell on each side, and vertices are distinct and used. */
    public static void assertValid(Mesh mesh) {
        assertThat(Arrays.stream(mesh.cells()).distinct().count()).isEqualTo(mesh.vertexCount());
        assertThat(IntStream.range(0, mesh.vertexCount())
                        .mapToObj(vertex -> Arrays.toString(Surfaces.point(mesh, vertex)))
                        .distinct()
                        .count())
                .isEqualTo(mesh.vertexCount());
        Set<List<Integer>> faces = new HashSet<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] corners = cell(mesh, cell);
            if (!(volume(mesh, corners) > 0)) {
                throw new AssertionError("Cell " + cell + " is not positive.");
            }
            for (int[] face : OUTWARD) {
                if (!faces.add(turned(corners[face[0]], corners[face[1]], corners[face[2]]))) {
                    throw new AssertionError("Cell " + cell + " overlaps another.");
                }
            }
        }
    }

    /** The faces of the chosen labels' cells that no other such cell has, facing outward, as label 1. */
    public static Mesh skin(Mesh mesh, IntPredicate labels) {
        Set<List<Integer>> faces = new LinkedHashSet<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] corners = cell(mesh, cell);
            for (int[] face : labels.test(mesh.labels()[cell]) ? OUTWARD : new int[0][]) {
                if (!faces.remove(turned(corners[face[0]], corners[face[2]], corners[face[1]]))) {
                    faces.add(turned(corners[face[0]], corners[face[1]], corners[face[2]]));
                }
            }
        }
        int[] ones = new int[faces.size()];
        Arrays.fill(ones, 1);
        int[] triangles = faces.stream().flatMap(List::stream).mapToInt(i -> i).toArray();
        return new Mesh(3, mesh.points(), triangles, ones).withoutCells(new BitSet());
    }

    public static double volume(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> volume(mesh, cell(mesh, cell)))
                .sum();
    }

    public static double volume(Mesh mesh, int[] corners) {
        return Surfaces.dot(
                        Surfaces.cross(edge(mesh, corners[0], corners[1]), edge(mesh, corners[0], corners[2])),
                        edge(mesh, corners[0], corners[3]))
                / 6;
    }

    /** Over all cells, in degrees. */
    public static DoubleSummaryStatistics dihedrals(Mesh mesh) {
        DoubleSummaryStatistics angles = new DoubleSummaryStatistics();
        int[][] orders = {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}};
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] corners = cell(mesh, cell);
            for (int[] order : orders) {
                double[] axis = edge(mesh, corners[order[0]], corners[order[1]]);
                double[] u = Surfaces.cross(axis, edge(mesh, corners[order[0]], corners[order[2]]));
                double[] v = Surfaces.cross(axis, edge(mesh, corners[order[0]], corners[order[3]]));
                angles.accept(Math.toDegrees(Math.acos(Surfaces.dot(u, v) / Surfaces.norm(u) / Surfaces.norm(v))));
            }
        }
        return angles;
    }

    public static DoubleSummaryStatistics edgeLengths(Mesh mesh) {
        DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] corners = cell(mesh, cell);
            for (int i = 0; i < corners.length; i++) {
                for (int j = 0; j < i; j++) {
                    lengths.accept(Surfaces.norm(edge(mesh, corners[i], corners[j])));
                }
            }
        }
        return lengths;
    }

    /** The pieces, connected through faces, and the Euler characteristic of the interior of one label. */
    public static List<Integer> topology(Mesh mesh, int label) {
        Map<Set<Integer>, List<Integer>> cellsOfFace = new HashMap<>();
        Set<Set<Integer>> all = new HashSet<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (mesh.labels()[cell] == label) {
                for (Set<Integer> simplex :
                        subsets(Arrays.stream(cell(mesh, cell)).boxed().toList())) {
                    all.add(simplex);
                    if (simplex.size() == 3) {
                        cellsOfFace
                                .computeIfAbsent(simplex, unused -> new ArrayList<>())
                                .add(cell);
                    }
                }
            }
        }
        UnionFind pieces = new UnionFind(mesh.cellCount());
        cellsOfFace.forEach((face, cells) -> {
            pieces.union(cells.get(0), cells.get(cells.size() - 1));
            if (cells.size() == 1) {
                subsets(List.copyOf(face)).forEach(all::remove);
            }
        });
        return List.of(
                (int) IntStream.range(0, mesh.cellCount())
                        .filter(cell -> mesh.labels()[cell] == label && pieces.find(cell) == cell)
                        .count(),
                all.stream()
                        .mapToInt(simplex -> simplex.size() % 2 == 0 ? 1 : -1)
                        .sum());
    }

    private static List<Set<Integer>> subsets(List<Integer> vertices) {
        return IntStream.range(1, 1 << vertices.size())
                .mapToObj(bits -> IntStream.range(0, vertices.size())
                        .filter(i -> (bits >> i & 1) == 1)
                        .mapToObj(vertices::get)
                        .collect(Collectors.toSet()))
                .toList();
    }

    private static double[] edge(Mesh mesh, int from, int to) {
        return Surfaces.minus(Surfaces.point(mesh, to), Surfaces.point(mesh, from));
    }

    private static List<Integer> turned(int a, int b, int c) {
        return a < b && a < c ? List.of(a, b, c) : b < c ? List.of(b, c, a) : List.of(c, a, b);
    }
}
