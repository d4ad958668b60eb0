package org.meshj.mesh.triangle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshj.mesh.triangle.EditableMesh.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.EdgeBisection;

class EditableMeshTest {
    private static final int[] OCTAHEDRON = {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5};

    /** The model is a map from a triangle's number to its three vertices and its tag. */
    @Property(tries = 60, seed = "1")
    void afterAnyEditsItHasTheTrianglesAndStarsOfAPlainList(@ForAll long seed) {
        Random random = new Random(seed);
        EditableMesh mesh = new EditableMesh(new double[15], new int[0], new int[0]);
        Map<Integer, int[]> model = new TreeMap<>();
        for (int step = 0; step < 60; step++) {
            int[] t = random.ints(0, mesh.getVertexCount()).distinct().limit(4).toArray();
            int kind = mesh.getTriangleCount() == 0 ? 0 : random.nextInt(8);
            int some = random.nextInt(Math.max(1, mesh.getTriangleCount()));
            if (kind < 4) {
                model.put(mesh.addTriangle(t[0], t[1], t[2], t[3]), t);
            } else if (kind == 4) {
                mesh.setTriangle(some, t[0], t[1], t[2], t[3]);
                model.put(some, t);
            } else if (kind == 5) {
                mesh.removeTriangle(some);
                model.remove(some);
            } else if (kind == 6) {
                mesh.addVertex(new double[3]);
            } else {
                mesh.mergeVertex(t[0], t[1]);
                model.values().forEach(own -> Arrays.setAll(own, i -> i < 3 && own[i] == t[0] ? t[1] : own[i]));
                model.values()
                        .removeIf(own -> Arrays.stream(own, 0, 3).distinct().count() < 3);
            }
        }
        assertThat(mesh.toMesh().cells())
                .isEqualTo(model.values().stream()
                        .flatMapToInt(t -> Arrays.stream(t, 0, 3))
                        .toArray());
        assertThat(mesh.toMesh().labels())
                .isEqualTo(model.values().stream().mapToInt(t -> t[3]).toArray());
        IntStream.range(0, mesh.getVertexCount()).forEach(vertex -> {
            int[] wanted = IntStream.range(0, 3 * mesh.getTriangleCount())
                    .filter(corner -> model.containsKey(corner / 3) && model.get(corner / 3)[corner % 3] == vertex)
                    .toArray();
            assertThat(corners(mesh, vertex).sorted().toArray()).isEqualTo(wanted);
        });
    }

    @Test
    void twinsRunBackAndTurnsGoOnceAroundAVertex() {
        EditableMesh mesh = new EditableMesh(new double[18], OCTAHEDRON.clone(), new int[8]);
        for (int edge = 0; edge < OCTAHEDRON.length; edge++) {
            assertThat(mesh.getCornerVertex(mesh.getTwin(edge))).isEqualTo(mesh.getNextVertex(edge));
            assertThat(mesh.getTwin(mesh.getTwin(edge))).isEqualTo(edge);
            assertThat(mesh.getNextVertex(mesh.rotateCorner(edge))).isEqualTo(mesh.getPreviousVertex(edge));
            assertThat(IntStream.iterate(edge, mesh::rotateCorner)
                            .limit(4)
                            .sorted()
                            .toArray())
                    .isEqualTo(corners(mesh, mesh.getCornerVertex(edge)).toArray());
        }
        assertThat(mesh.findHalfedge(0, 1)).isEqualTo(NONE);
    }

    @Test
    void aProposedPointIsNoVertex() {
        EditableMesh mesh = new EditableMesh(new double[18], OCTAHEDRON.clone(), new int[8]);
        assertThat(mesh.getPoint(mesh.stageVertex(new double[] {1, 2, 3}))).containsExactly(1, 2, 3);
        assertThat(mesh.toMesh().vertexCount()).isEqualTo(6);
    }

    @Test
    void theHalvesOfATriangleCoverItAndUseEveryMiddle() {
        double[] points = {0, 0, 0, 4, 0, 0, 0, 4, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0};
        double[] normal = new double[3];
        for (int sides = 0; sides < 8; sides++) {
            IntArrayList parts = new IntArrayList();
            EdgeBisection.splitTriangle(
                    0, 1, 2, sides % 2 == 1 ? 3 : -1, sides / 2 % 2 == 1 ? 4 : -1, sides >= 4 ? 5 : -1, parts);
            double area = 0;
            for (int part = 0; part < parts.size() / 3; part++) {
                Triangles.computeNormal(points, parts.elements(), part, normal);
                assertThat(normal[2]).isPositive();
                area += normal[2] / 2;
            }
            assertThat(area).isEqualTo(8);
            assertThat(parts.intStream().distinct().count()).isEqualTo(3 + Integer.bitCount(sides));
        }
    }

    private static IntStream corners(EditableMesh mesh, int vertex) {
        return IntStream.iterate(mesh.getFirstCorner(vertex), corner -> corner != NONE, mesh::getNextCorner);
    }
}
