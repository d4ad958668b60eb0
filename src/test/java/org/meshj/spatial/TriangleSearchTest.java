package org.meshj.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.geometry.Points;
import org.meshj.image.IsoVolume;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.triangle.DynamicTriangleIndex;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

/** Every search against a look at all triangles. */
class TriangleSearchTest {
    @Property(tries = 50, seed = "1")
    void theNearestPointIsThatOfTheNearestAcceptedTriangle(@ForAll long seed) {
        Random random = new Random(seed);
        EditableMesh soup = soup(random);
        TriangleSearch tree = new TriangleSearch(soup.getPoints(), soup.getCells(), Stacks.task());
        GridSearch voxels = voxels(soup, random);
        for (int query = 0; query < 10; query++) {
            double[] point = random.doubles(3, -2, 12).toArray();
            double ofAll = distance(soup, point, 1);
            ClosestPoint foot = tree.findClosestPointWithin(point, 99, triangle -> triangle % 2 == 0);
            assertThat(foot.distance).isEqualTo(distance(soup, point, 2));
            assertThat(Points.computeDistance(foot.point, point)).isCloseTo(foot.distance, within(1e-12));
            assertThat(tree.findClosestPoint(point).distance).isEqualTo(ofAll);
            assertThat(tree.isWithin(point, 2)).isEqualTo(ofAll < 2);
            assertThat(tree.findClosestPointWithin(point, 0.99 * ofAll, any -> true))
                    .isNull();
            assertThat(voxels.findClosestPointWithin(point, 99, triangle -> triangle % 2 == 0).distance)
                    .isEqualTo(foot.distance);
            assertThat(voxels.findClosestPoint(point).distance).isEqualTo(ofAll);
            assertThat(voxels.isWithin(point, 1.01 * ofAll)).isTrue();
            assertThat(voxels.isWithin(point, 0.99 * ofAll)).isFalse();
            assertThat(voxels.findClosestPointWithin(point, 0.99 * ofAll, any -> true))
                    .isNull();
        }
    }

    @Property(tries = 50, seed = "2")
    void aLineMeetsTheNearestTriangleThatFacesItsWay(@ForAll long seed) {
        Random random = new Random(seed);
        EditableMesh soup = soup(random);
        TriangleSearch tree = new TriangleSearch(soup.getPoints(), soup.getCells(), Stacks.task());
        GridSearch voxels = voxels(soup, random);
        for (int query = 0; query < 10; query++) {
            double[] point = random.doubles(3, 0, 10).toArray();
            double[] direction = query == 0
                    ? new double[] {-0.0, 1, 0}
                    : random.doubles(3, -1, 1).toArray();
            double wanted = IntStream.range(0, soup.getTriangleCount())
                    .mapToObj(triangle -> hit(soup, triangle, point, direction))
                    .filter(along -> Math.abs(along) < 20)
                    .min(Comparator.comparingDouble(Math::abs))
                    .orElse(Double.NaN);
            assertThat(tree.castLine(point, direction, 20, any -> true)).isCloseTo(wanted, within(1e-9));
            assertThat(voxels.castLine(point, direction, 20, any -> true)).isCloseTo(wanted, within(1e-9));
        }
    }

    @Property(tries = 40, seed = "3")
    void allCrossingTrianglesAreFound(@ForAll long seed) {
        EditableMesh soup = soup(new Random(seed));
        BitSet wanted = new BitSet();
        for (int i = 0; i < soup.getTriangleCount(); i++) {
            for (int j = 0; j < soup.getTriangleCount(); j++) {
                int[] t = soup.getVertices(i);
                int[] u = soup.getVertices(j);
                if (i != j
                        && ExactTriangleIntersection.intersects(soup.getPoints(), t[0], t[1], t[2], u[0], u[1], u[2])) {
                    wanted.set(i);
                }
            }
        }
        assertThat(new TriangleSearch(soup.getPoints(), soup.getCells(), Stacks.task())
                        .findSelfIntersectingTriangles(Stacks.task()))
                .isEqualTo(wanted);
    }

    @Property(tries = 30, seed = "5")
    void theIndexCountsTheCrossingsOfOldAndNewTriangles(@ForAll long seed) {
        EditableMesh soup = soup(new Random(seed));
        DynamicTriangleIndex index = new DynamicTriangleIndex(soup, Stacks.task());
        int[] t = soup.getVertices(0);
        int[] others = IntStream.range(1, soup.getTriangleCount()).toArray();
        long wanted = Arrays.stream(others)
                .mapToObj(soup::getVertices)
                .filter(u -> ExactTriangleIntersection.intersects(soup.getPoints(), t[0], t[1], t[2], u[0], u[1], u[2]))
                .count();
        assertThat(index.countIntersections(0)).isEqualTo(wanted);
        assertThat(index.hasIntersection(t, IntArrayList.wrap(others))).isEqualTo(wanted > 0);
        assertThat(index.hasIntersection(soup.getCells(), new IntArrayList()))
                .isEqualTo(
                        IntStream.range(0, soup.getTriangleCount()).anyMatch(any -> index.countIntersections(any) > 0));
    }

    @Property(tries = 50, seed = "4")
    void theIndexFollowsEveryEdit(@ForAll long seed) {
        Random random = new Random(seed);
        EditableMesh soup = soup(random);
        soup.addTriangle(0, 1, 2, 0);
        soup.removeTriangle(0);
        DynamicTriangleIndex index = new DynamicTriangleIndex(soup, Stacks.task());
        for (int step = 0; step < 30; step++) {
            int[] live = soup.getLiveTriangles();
            int some = live[random.nextInt(live.length)];
            int[] t = soup.getVertices(some);
            int far = soup.addVertex(random.doubles(3, -5, 15).toArray());
            if (step % 3 == 0) {
                index.insertTriangle(soup.addTriangle(t[0], t[1], far, 0), some);
            } else if (step % 3 == 1) {
                soup.setTriangle(some, far, t[1], t[2], 0);
                index.updateTriangle(some);
            } else {
                soup.removeTriangle(some);
            }
            double[] box = Points.computeBoundingBox(random.doubles(6, -5, 15).toArray(), new int[] {0, 1});
            int[] wanted = Arrays.stream(soup.getLiveTriangles())
                    .filter(triangle ->
                            meet(Points.computeBoundingBox(soup.getPoints(), soup.getVertices(triangle)), box))
                    .toArray();
            assertThat(index.findOverlapping(box).intStream().sorted().toArray())
                    .isEqualTo(wanted);
        }
    }

    @Property(tries = 10, seed = "6")
    void aWalkFindsANearTriangleIfThereIsOne(@ForAll long seed) {
        Random random = new Random(seed);
        Mesh rough = new MarchingCubes()
                .extract(IsoVolume.ofFinite(Stacks.randomValues(seed, 5), 0), Stacks.task())
                .getMesh();
        EditableMesh all = new EditableMesh(rough.points(), rough.cells(), rough.labels());
        SurfaceWalk walk = new SurfaceWalk(rough.points(), rough.cells(), Stacks.task());
        for (int query = 0; query < 50; query++) {
            int vertex = random.nextInt(rough.vertexCount());
            assertThat(all.getVertices(walk.getIncidentTriangle(vertex))).contains(vertex);
            double[] point = all.getPoint(vertex);
            Points.addScaled(point, 1, random.doubles(3, -1, 1).toArray());
            double radius = 1.01 * distance(all, point, 1);
            int[] near = all.getVertices(walk.findTriangleWithin(point, radius, walk.getIncidentTriangle(vertex)));
            assertThat(distance(new EditableMesh(rough.points(), near, new int[1]), point, 1))
                    .isLessThan(radius);
            assertThat(walk.findTriangleWithin(point, 0.98 * radius, walk.getIncidentTriangle(vertex)))
                    .isEqualTo(SurfaceWalk.NONE);
        }
    }

    private static GridSearch voxels(EditableMesh soup, Random random) {
        double[] origin = random.doubles(3, -20, 20).toArray();
        double[] spacing = random.doubles(3, 0.5, 4).toArray();
        return new UniformGrid(soup.getPoints(), soup.getCells(), origin, spacing, Stacks.task()).createSearch();
    }

    private static EditableMesh soup(Random random) {
        int count = 1 + random.nextInt(70);
        double[] centres = random.doubles(3L * count, 0, 10).toArray();
        double[] points = new double[9 * count];
        Arrays.setAll(points, i -> centres[i / 9 * 3 + i % 3] + random.nextDouble(-2, 2));
        return new EditableMesh(points, IntStream.range(0, 3 * count).toArray(), new int[count]);
    }

    private static double distance(EditableMesh soup, double[] point, int stride) {
        ClosestPointQuery search = new ClosestPointQuery();
        search.reset(point, Double.POSITIVE_INFINITY);
        for (int i = 0; i < soup.getTriangleCount(); i += stride) {
            search.testTriangle(soup.getPoints(), soup.getVertex(i, 0), soup.getVertex(i, 1), soup.getVertex(i, 2));
        }
        return Math.sqrt(search.getSquaredDistance());
    }

    /** The line passes through the triangle's front if it sees all three edges counterclockwise. */
    private static double hit(EditableMesh soup, int triangle, double[] point, double[] direction) {
        double[][] to = new double[3][];
        Arrays.setAll(to, i -> Surfaces.minus(soup.getPoint(soup.getVertex(triangle, i)), point));
        double[] seen = new double[3];
        Arrays.setAll(seen, i -> Surfaces.dot(Surfaces.cross(to[i], to[(i + 1) % 3]), direction));
        return Arrays.stream(seen).allMatch(area -> area > 0)
                ? Surfaces.dot(Surfaces.cross(to[0], to[1]), to[2])
                        / Arrays.stream(seen).sum()
                : Double.NaN;
    }

    private static boolean meet(double[] a, double[] b) {
        return IntStream.range(0, 3).allMatch(axis -> a[axis] <= b[3 + axis] && b[axis] <= a[3 + axis]);
    }
}
