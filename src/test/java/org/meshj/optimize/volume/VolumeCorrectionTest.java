package org.meshj.optimize.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.geometry.Hexahedra;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelStatistics;
import org.meshj.image.region.Regions;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.spatial.UniformGrid;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class VolumeCorrectionTest {
    private static final double[] NO_CAPS = {-99, -99, -99, 99, 99, 99};
    private static final Mesh FINE_BALL = contour(Stacks.centred(14, 0.4, 0.4, 0.4), Stacks.ball(5));

    @Test
    void aCoarseBallGetsItsVolumeAndComesCloser() {
        Mesh mesh = coarseBall();
        double before = Surfaces.farthest(mesh, FINE_BALL, 2);
        assertThat(volume(mesh)).isLessThan(0.92 * volume(FINE_BALL));
        new VolumeCorrection(mesh, surface(FINE_BALL, NO_CAPS)).run(Stacks.task());
        Surfaces.assertClosed(mesh);
        assertThat(volume(mesh)).isCloseTo(volume(FINE_BALL), withinPercentage(0.03));
        // The corners of an equilateral facet end three quarters of its sag outside a sphere.
        assertThat(Surfaces.farthest(mesh, FINE_BALL, 2)).isLessThan(0.75 * before);
        Mesh serial = coarseBall();
        new VolumeCorrection(serial, surface(FINE_BALL, NO_CAPS)).run(new Task(1, Monitor.SILENT));
        assertThat(serial.points()).isEqualTo(mesh.points());
    }

    /** Scaling about a centre would move the right half too. */
    @Test
    void onlyTheFacetsThatMissTheSurfaceMove() {
        Mesh mesh = copy(FINE_BALL);
        for (int at = 0; at < mesh.points().length; at += 3) {
            mesh.points()[at] *= mesh.points()[at] < 0 ? 0.98 : 1;
        }
        new VolumeCorrection(mesh, surface(FINE_BALL, NO_CAPS)).run(Stacks.task());
        assertThat(volume(mesh)).isCloseTo(volume(FINE_BALL), withinPercentage(0.03));
        assertThat(IntStream.range(0, mesh.vertexCount())
                        .filter(vertex -> mesh.coordinate(vertex, 0) > 2)
                        .mapToDouble(vertex ->
                                Points.computeDistance(Surfaces.point(mesh, vertex), Surfaces.point(FINE_BALL, vertex)))
                        .max()
                        .orElseThrow())
                .isLessThan(0.005);
    }

    @Test
    void othersMakeUpForVerticesThatAreHeldOrBlamed() {
        Mesh mesh = coarseBall();
        Mesh start = copy(mesh);
        BitSet held = new BitSet();
        held.set(0, 5);
        new VolumeCorrection(mesh, surface(FINE_BALL, NO_CAPS))
                .fixVertices(held)
                .addConstraint((moved, blamed) -> blamed.set(5, 10))
                .addDeferredConstraint((moved, blamed) -> blamed.set(10, 15))
                .run(Stacks.task());
        assertThat(Arrays.copyOf(mesh.points(), 45)).isEqualTo(Arrays.copyOf(start.points(), 45));
        assertThat(volume(mesh)).isCloseTo(volume(FINE_BALL), withinPercentage(0.1));
    }

    @Test
    void capsStayInTheSidesOfTheBox() {
        Mesh fine = contour(new Grid(21, 21, 21).withSpacing(0.4, 0.4, 0.4), Stacks.ball(6.1));
        Mesh mesh = contour(new Grid(5, 5, 5).withSpacing(2, 2, 2), Stacks.ball(6.1));
        double[] start = mesh.points().clone();
        new VolumeCorrection(mesh, surface(fine, new double[] {0, 0, 0, 8, 8, 8})).run(Stacks.task());
        for (int at = 0; at < start.length; at++) {
            assertThat(Math.signum(mesh.points()[at])).isEqualTo(Math.signum(start[at]));
        }
        assertThat(volume(mesh)).isCloseTo(volume(fine), withinPercentage(0.03));
    }

    /** Two coarse balls just clear each other, while the surfaces that they stand for overlap. */
    @Test
    void noCrossingArises() {
        Mesh mesh = pair(coarseBall(), 9.98);
        Mesh fine = pair(FINE_BALL, 9.98);
        assertThat(Surfaces.crossingPairs(mesh)).isZero();
        Mesh unguarded = coarseBall();
        new VolumeCorrection(unguarded, surface(FINE_BALL, NO_CAPS)).run(Stacks.task());
        assertThat(Surfaces.crossingPairs(pair(unguarded, 9.98))).isPositive();
        new VolumeCorrection(mesh, surface(fine, NO_CAPS)).run(Stacks.task());
        assertThat(Surfaces.crossingPairs(mesh)).isZero();
        assertThat(volume(mesh)).isCloseTo(volume(fine), withinPercentage(0.1));
    }

    @Test
    void tetrahedraOfTouchingLabelsGetTheirVoxelsVolumes() {
        LabelVolume labels = LabelVolume.of(halves());
        LabelStatistics survey = new LabelStatistics(labels, Stacks.task());
        Mesh mesh = new VolumeJob()
                .method(VolumeMethod.DELAUNAY)
                .kind(Kind.LABELS)
                .size(2)
                .run(halves())
                .mesh();
        Solids.assertValid(mesh);
        assertThat(Solids.dihedrals(mesh).getMin()).isGreaterThan(19);
        for (int label : survey.getLabels()) {
            assertThat(volume(Solids.skin(mesh, id -> id == label)))
                    .isCloseTo(survey.getVolume(label), withinPercentage(0.05));
        }
    }

    /** Bricks that fill the box, with a flat wall a third of a voxel from where it should be. */
    @Test
    void aWallOfHexahedraMovesOnceForBothLabels() {
        LabelVolume labels = LabelVolume.of(Stacks.of(new Grid(8, 4, 4), (x, y, z) -> x < 3 ? 1 : 2));
        Regions regions = Regions.of(labels, new LabelStatistics(labels, Stacks.task()), 1, Stacks.task());
        double[] points = new double[3 * 12];
        Arrays.setAll(
                points,
                at -> at % 3 == 0 ? new double[] {-0.5, 2.83, 7.5}[at / 12] : 4 * (at / 3 >> (at % 3 - 1) & 1) - 0.5);
        int[] cells = new int[16];
        for (int corner = 0; corner < 16; corner++) {
            cells[corner / 8 * 8 + Hexahedra.convertCornerIndex(corner % 8)] =
                    4 * (corner / 8 + corner % 2) + corner % 8 / 2;
        }
        new VolumeCorrection(new Mesh(Mesh.HEXAHEDRON, points, cells, new int[] {1, 2}), new RegionSurface(regions))
                .run(Stacks.task());
        for (int vertex = 0; vertex < 12; vertex++) {
            assertThat(points[3 * vertex]).isCloseTo(new double[] {-0.5, 2.5, 7.5}[vertex / 4], within(0.002));
            assertThat(points[3 * vertex + 1]).isIn(-0.5, 3.5);
        }
    }

    private static Volume halves() {
        return Stacks.of(
                Stacks.centred(13, 0.7, 0.7, 1.4),
                (x, y, z) -> Stacks.ball(5).at(x, y, z) < 0 ? 0 : x + 0.4 * z > 1 ? 1 : 2);
    }

    /** With a vertex close to each end of its x axis. */
    private static Mesh coarseBall() {
        return contour(new Grid(7, 7, 7).withSpacing(2.4, 2.4, 2.4).withOrigin(3, 3.2, 3.1), Stacks.ball(5));
    }

    private static Mesh contour(Grid grid, Stacks.Field field) {
        return new MarchingCubes()
                .extract(IsoVolume.ofFinite(Stacks.of(grid, field), 0), Stacks.task())
                .getMesh();
    }

    private static Mesh copy(Mesh mesh) {
        return Mesh.concatenate(Mesh.TRIANGLE, List.of(mesh));
    }

    private static Mesh pair(Mesh mesh, double distance) {
        Mesh moved = copy(mesh);
        Arrays.setAll(moved.points(), at -> mesh.points()[at] + (at % 3 == 0 ? distance : 0));
        return Mesh.concatenate(Mesh.TRIANGLE, List.of(mesh, moved));
    }

    private static TargetSurface surface(Mesh fine, double[] box) {
        UniformGrid index =
                new UniformGrid(fine.points(), fine.cells(), new double[3], new double[] {1, 1, 1}, Stacks.task());
        return new TriangleTargetSurface(fine, index, box, Stacks.task());
    }

    private static double volume(Mesh mesh) {
        return Surfaces.byLabel(mesh).values().stream()
                .mapToDouble(triangles -> Surfaces.volume(mesh, triangles))
                .sum();
    }
}
