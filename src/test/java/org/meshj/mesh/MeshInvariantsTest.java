package org.meshj.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.meshj.io.mesh.ExportedMesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.testing.Bricks;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;
import org.meshj.topology.IndexGroups;

class MeshInvariantsTest {
    @Property(tries = 20, seed = "1")
    void matesAreTheOtherFaceWithTheSameVertices(@ForAll long seed, @ForAll boolean isHex) {
        CellFaces faces = new CellFaces(bricks(seed, isHex), Stacks.task());
        Map<Set<Integer>, List<Integer>> equal = IntStream.range(0, faces.getFaceCount())
                .boxed()
                .collect(Collectors.groupingBy(face -> IntStream.range(0, faces.getEdgeCount())
                        .mapToObj(i -> faces.getVertex(face, i))
                        .collect(Collectors.toSet())));
        assertThat(equal.values())
                .allMatch(same -> same.size() == 1
                        ? faces.getOppositeFace(same.get(0)) == TetComplex.NONE
                        : faces.getOppositeFace(same.get(0)) == same.get(1)
                                && faces.getOppositeFace(same.get(1)) == same.get(0));
    }

    @Property(tries = 20, seed = "2")
    void eachLabelsBoundaryIsAClosedManifoldAroundItsVolume(@ForAll long seed, @ForAll boolean isHex) {
        Mesh surface = new BoundarySurface(bricks(seed, isHex), face -> false, Stacks.task()).getSurface();
        Surfaces.assertClosed(surface);
        Surfaces.byLabel(surface).forEach((label, triangles) -> assertThat(Surfaces.volume(surface, triangles))
                .isCloseTo(new Bricks(seed).volume(label), within(1e-9)));
    }

    @Property(tries = 20, seed = "3")
    void theStreamFindsTheFacesOfTheSurfaces(@ForAll long seed, @ForAll boolean isHex) {
        assertStreamAgrees(bricks(seed, isHex));
    }

    @Test
    void theStreamMatchesFacesAcrossItsChunks() {
        List<Mesh> parts =
                LongStream.range(0, 300).mapToObj(seed -> bricks(seed, false)).toList();
        Mesh mesh = Mesh.concatenate(Mesh.TETRAHEDRON, parts);
        assertThat(mesh.cellCount()).isGreaterThan(1 << 16);
        assertStreamAgrees(mesh);
    }

    @Property(tries = 20, seed = "4")
    void selectingRemovingAndJoiningKeepTheCellsAndNoUnusedVertex(@ForAll long seed) {
        Mesh mesh = bricks(seed, false);
        int cut = 1 + Math.floorMod(seed, mesh.cellCount() - 1);
        BitSet head = new BitSet();
        head.set(0, cut);
        Mesh joined = Mesh.concatenate(Mesh.TETRAHEDRON, List.of(mesh.copyCellRange(0, cut), mesh.withoutCells(head)));
        assertThat(cornerPoints(joined)).isEqualTo(cornerPoints(mesh));
        assertThat(joined.labels()).isEqualTo(mesh.labels());
        assertThat(Arrays.stream(joined.cells()).distinct().count()).isEqualTo(joined.vertexCount());
    }

    @Property(tries = 10, seed = "5")
    void secondOrderHasOneVertexInTheMiddleOfEachEdge(@ForAll long seed) {
        Mesh mesh = bricks(seed, false);
        ExportedMesh exported = new ExportedMesh(mesh, 2, true, Stacks.task());
        int[][] ends = {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}};
        Map<List<Double>, Integer> vertexAt = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int edge = 0; edge < ends.length; edge++) {
                int middle = exported.vertex(cell, 4 + edge);
                List<Double> doubled = new ArrayList<>();
                for (int axis = 0; axis < 3; axis++) {
                    doubled.add(mesh.coordinate(mesh.vertex(cell, ends[edge][0]), axis)
                            + mesh.coordinate(mesh.vertex(cell, ends[edge][1]), axis));
                    assertThat(exported.coordinate(middle, axis)).isEqualTo(doubled.get(axis));
                }
                vertexAt.put(doubled, middle);
            }
        }
        assertThat(exported.vertexCount()).isEqualTo(mesh.vertexCount() + vertexAt.size());
    }

    @Property(tries = 50, seed = "6")
    void groupsListEveryIndexUnderItsValueInOrder(@ForAll @Size(max = 40) List<Byte> bytes) {
        int[] values = bytes.stream().mapToInt(value -> value / 16).toArray();
        IndexGroups groups = IndexGroups.ofValues(values);
        assertThat(IntStream.range(0, groups.getGroupCount())
                        .map(groups::getKey)
                        .toArray())
                .isEqualTo(Arrays.stream(values).distinct().sorted().toArray());
        for (int group = 0; group < groups.getGroupCount(); group++) {
            int key = groups.getKey(group);
            assertThat(groups.getMembers(group))
                    .isEqualTo(IntStream.range(0, values.length)
                            .filter(i -> values[i] == key)
                            .toArray());
        }
    }

    @Property(tries = 10, seed = "7")
    void pointsHaveOneNumberExactlyIfTheyAreEqual(@ForAll long seed) {
        Random random = new Random(seed);
        double[] choices = {0, -0.0, 1, Math.nextUp(1.0), -7e200};
        PointIndexer numbers = new PointIndexer(new DoubleArrayList());
        Map<List<Double>, Integer> known = new HashMap<>();
        for (int i = 0; i < 100; i++) {
            double[] point = random.ints(3, 0, choices.length)
                    .mapToDouble(at -> choices[at])
                    .toArray();
            List<Double> key = List.of(point[0] + 0.0, point[1] + 0.0, point[2] + 0.0);
            assertThat(numbers.findIndex(point)).isEqualTo(known.getOrDefault(key, -1));
            known.putIfAbsent(key, known.size());
            assertThat(numbers.getOrAddIndex(point)).isEqualTo(known.get(key));
        }
    }

    private static void assertStreamAgrees(Mesh mesh) {
        int perCell = CellFaces.getFacesPerCell(mesh.corners());
        SurfaceFaces surface = new SurfaceFaces(mesh, Stacks.task());
        IntArrayList found = new IntArrayList();
        BoundaryFaceStream.visitFaces(
                mesh,
                (cell, face, neighbour) -> {
                    int mate = surface.all.getOppositeFace(perCell * cell + face);
                    found.add(neighbour == (mate < 0 ? mate : mate / perCell) ? perCell * cell + face : -1);
                },
                Stacks.task());
        assertThat(found.intStream().sorted().toArray())
                .isEqualTo(IntStream.range(0, surface.getFaceCount())
                        .map(surface::getFace)
                        .toArray());
    }

    private static double[] cornerPoints(Mesh mesh) {
        return Arrays.stream(mesh.cells())
                .boxed()
                .flatMapToDouble(vertex -> Arrays.stream(Surfaces.point(mesh, vertex)))
                .toArray();
    }

    private static Mesh bricks(long seed, boolean isHex) {
        return new Bricks(seed).mesh(isHex ? Mesh.HEXAHEDRON : Mesh.TETRAHEDRON);
    }
}
