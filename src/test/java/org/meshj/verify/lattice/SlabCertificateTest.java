package org.meshj.verify.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.extract.walls.Walls;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.geometry.Triangles;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;
import org.meshj.verify.reference.ReferenceImage;
import org.meshj.verify.search.FacetList;
import org.meshj.verify.search.SlabPartition;

/** Certificates must accept the default meshes, and no set of triangles in which a test of all pairs finds a defect. */
class SlabCertificateTest {
    private static final int TRIAL_COUNT = 40_000;
    private static final Volume EMPTY = Stacks.of(new Grid(3, 3, 3), (x, y, z) -> 0);

    private final Random random = new Random(1);
    private final Task task = Stacks.task();

    @Test
    void isosurfaceWithCapsIsCertifiedInEverySlab() {
        Grid grid = Stacks.centred(12, 0.7, 0.9, 1.3);
        IsoVolume solid = IsoVolume.ofFinite(Stacks.of(grid, Stacks.ball(6.5)), 0);

        assertAllSlabsCertified(new MarchingCubes().extract(solid, task).getMesh(), ReferenceImage.ofIsosurface(solid));
    }

    @Test
    void touchingLabelsAreCertifiedInEverySlab() {
        Grid grid = new Grid(12, 12, 12).withSpacing(0.7, 0.9, 1.3);
        LabelVolume labels =
                LabelVolume.of(Stacks.of(grid, (x, y, z) -> x * x + y * y + z * z > 120 ? 0 : x > z ? 1 : 2));

        assertAllSlabsCertified(new Walls(0).extract(labels, task).getMesh(), ReferenceImage.ofLabels(labels));
    }

    /** Corners on voxel centres, edges and faces make triangles of adjacent cells touch in every possible way. */
    @Test
    void cellCertificateRejectsEveryDefect() {
        double[] fractions = {0.5, 0.5, 0.5, 0.25};
        assertOnlyValidSetsCertified(ReferenceImage.ofIsosurface(IsoVolume.ofFinite(EMPTY, 0)), () -> {
            double[] points = new double[18];
            for (int point = 0; point < 6; point++) {
                int freeAxes = random.nextInt(8) == 0 ? random.nextInt(8) : 1 << random.nextInt(3);
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * point + axis] =
                            (freeAxes >> axis & 1) == 0 ? random.nextInt(2) : fractions[random.nextInt(4)];
                }
            }
            int offsetAxes = random.nextInt(8) & random.nextInt(8);
            IntStream.range(9, 18).forEach(i -> points[i] += offsetAxes >> (i % 3) & 1);
            return createTriangles(points, IntStream.range(0, 6).toArray());
        });
    }

    /** The first triangle is a cap with a side along a whole lattice edge. The second lies in the next cell. */
    @Test
    void vertexInsideASideOnALatticeEdgeIsRejected() {
        ReferenceImage image = ReferenceImage.ofIsosurface(IsoVolume.ofFinite(EMPTY, 0));
        double[] disjoint = {1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0.5, 1.5, 0, 0, 2, 0.5, 0};
        double[] touching = {1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0.5, 0, 1.5, 0, 0, 2, 0, 0.5};
        int[] corners = IntStream.range(0, 6).toArray();

        assertThat(hasDefect(createTriangles(touching, corners))).isTrue();
        assertThat(SlabCertificate.create(image, createTriangles(touching, corners), task)
                        .provesNoIntersections())
                .isFalse();
        assertThat(SlabCertificate.create(image, createTriangles(disjoint, corners), task)
                        .provesNoIntersections())
                .isTrue();
    }

    /** Faces among the eight corners of one voxel and the four above them, with vertices anywhere in their cells. */
    @Test
    void voxelFaceCertificateRejectsEveryDefect() {
        int[][] faces = {{0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4}, {0, 2, 6, 4}, {1, 3, 7, 5}, {4, 5, 9, 8}};
        assertOnlyValidSetsCertified(ReferenceImage.ofLabels(LabelVolume.of(EMPTY)), () -> {
            // Points 12 to 23 are second points in the same cells.
            double[] points = new double[3 * 24];
            Arrays.setAll(points, i -> {
                int corner = i / 3 % 12;
                double offset = random.nextBoolean() ? random.nextDouble() : 0.02 + 0.96 * random.nextInt(2);
                return offset + (i % 3 == 2 ? corner >> 2 : corner >> (i % 3) & 1);
            });
            int[] corners = new int[12];
            for (int quad = 0; quad < 2; quad++) {
                int[] face = faces[random.nextInt(faces.length)];
                int diagonal = random.nextInt(2);
                int[] order = {0, 1, 2, 2, 3, 0};
                for (int i = 0; i < 6; i++) {
                    corners[6 * quad + i] = face[(order[i] + diagonal) % 4] + (random.nextInt(30) == 0 ? 12 : 0);
                }
            }
            return createTriangles(points, random.nextInt(8) == 0 ? Arrays.copyOf(corners, 9) : corners);
        });
    }

    private void assertOnlyValidSetsCertified(ReferenceImage image, Supplier<FacetList> generator) {
        int certifiedCount = 0;
        int defectiveCount = 0;
        for (int trial = 0; trial < TRIAL_COUNT; trial++) {
            FacetList triangles = generator.get();
            SlabCertificate certificate = SlabCertificate.create(image, triangles, task);
            boolean isCertified = certificate != null && certificate.provesNoIntersections();
            boolean isDefective = hasDefect(triangles);
            assertThat(isCertified && isDefective).as("trial %d", trial).isFalse();
            certifiedCount += isCertified ? 1 : 0;
            defectiveCount += isDefective ? 1 : 0;
        }
        assertThat(certifiedCount).isGreaterThan(TRIAL_COUNT / 20);
        assertThat(defectiveCount).isGreaterThan(TRIAL_COUNT / 20);
    }

    private static boolean hasDefect(FacetList triangles) {
        double[] points = triangles.getPoints();
        int[] corners = triangles.getCorners();
        for (int a = 0; a < 3 * triangles.size(); a += 3) {
            if (Triangles.isDegenerate(points, corners, a / 3)) {
                return true;
            }
            for (int b = 0; b < a; b += 3) {
                if (ExactTriangleIntersection.hasCoincidentCorners(points, corners, a / 3, b / 3)
                        || ExactTriangleIntersection.intersects(
                                points,
                                corners[a],
                                corners[a + 1],
                                corners[a + 2],
                                corners[b],
                                corners[b + 1],
                                corners[b + 2])) {
                    return true;
                }
            }
        }
        return false;
    }

    private static FacetList createTriangles(double[] points, int[] corners) {
        FacetList triangles = FacetList.createOnPoints(points, new boolean[0]);
        for (int first = 0; first < corners.length; first += 3) {
            triangles.addTriangle(corners[first], corners[first + 1], corners[first + 2], 1);
        }
        return triangles;
    }

    private void assertAllSlabsCertified(Mesh mesh, ReferenceImage image) {
        SlabPartition slabs = SlabCertificate.createPartition(image);
        assertThat(slabs.count).isGreaterThan(2);
        IntStream.range(0, slabs.count).forEach(slab -> {
            FacetList triangles = FacetList.createOnPoints(mesh.points(), new boolean[0]);
            for (int triangle = 0; triangle < mesh.cellCount(); triangle++) {
                int[] corners = Arrays.copyOfRange(mesh.cells(), 3 * triangle, 3 * triangle + 3);
                double[] heights = Arrays.stream(corners)
                        .mapToDouble(vertex -> mesh.coordinate(vertex, 2))
                        .sorted()
                        .toArray();
                if (slabs.findFirstSlab(heights[0]) <= slab && slab <= slabs.findLastSlab(heights[2])) {
                    triangles.addTriangle(corners[0], corners[1], corners[2], mesh.label(triangle));
                }
            }
            SlabCertificate certificate = SlabCertificate.create(image, triangles, task);

            assertThat(certificate).isNotNull();
            assertThat(certificate.provesNoIntersections()).isTrue();
            assertThat(certificate.boundDistance(
                            image.surface.getSlab(slab, task),
                            triangle -> slabs.findOwnerSlab(triangles.getMinCoordinate(triangle, 2)) == slab))
                    .isNotNull();
        });
    }
}
