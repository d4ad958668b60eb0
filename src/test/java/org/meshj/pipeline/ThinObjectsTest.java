package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;

/** Meshes of labels that are one or two voxels thick, against the labels' voxels. */
class ThinObjectsTest {
    /** The min and max voxel index on each axis, by label from 1. Label 1 is the disc in its box. */
    private static final int[][] BOXES = {
        {2, 18, 2, 18, 3, 3}, // a disc in one slice
        {2, 18, 22, 22, 3, 3}, // a line along x
        {22, 22, 3, 3, 1, 5}, // a column
        {22, 22, 8, 8, 3, 3}, // a voxel
        {22, 23, 13, 14, 2, 3}, // a cube
        {27, 27, 2, 12, 1, 5}, // a plate across the slices
        {22, 22, 20, 20, 6, 6} // a voxel on the image's border
    };

    @ParameterizedTest
    @CsvSource({"hex, 1", "hex, 4", "hex, 8", "windows, 1", "windows, 3"})
    void thinLabelsKeepTheirVolumeExtentAndArea(String method, double anisotropy) {
        Volume labels = createLabels(anisotropy);
        Table objects = meshObjects(method, labels);
        for (int row = 0; row < BOXES.length; row++) {
            int label = row + 1;
            long voxelCount = Arrays.stream(Stacks.values(labels))
                    .filter(id -> id == label)
                    .count();
            assertThat(objects.number("volume", row))
                    .as("volume of label %d", label)
                    .isCloseTo(voxelCount * anisotropy, withinPercentage(2));
            assertThat(objects.number("area", row))
                    .as("area of label %d", label)
                    .isLessThan(1.03 * Stacks.computeFaceArea(labels, label));
            for (int axis = 0; axis < 3; axis++) {
                double side = labels.getGrid().getSpacing(axis);
                double extent = (BOXES[row][2 * axis + 1] - BOXES[row][2 * axis] + 1) * side;
                double margin = Math.max(0.05 * extent, method.equals("windows") ? 0.25 : 0) + 1e-9;
                assertThat(objects.number("xyz".charAt(axis) + "_min", row))
                        .isGreaterThan((BOXES[row][2 * axis] - 0.5) * side - margin);
                assertThat(objects.number("xyz".charAt(axis) + "_max", row))
                        .isLessThan((BOXES[row][2 * axis + 1] + 0.5) * side + margin);
            }
        }
    }

    /** Delaunay facets chamfer the edges of a prism, and the volume correction then widens it. */
    @ParameterizedTest
    @CsvSource({
        "marching_cubes, 1, 1e-9",
        "marching_cubes, 4, 1e-9",
        "marching_cubes, 8, 1e-9",
        "dual_contouring, 1, 1e-9",
        "dual_contouring, 8, 1e-9",
        "delaunay, 1, 0.15",
        "delaunay, 4, 0.15",
        "delaunay, 8, 0.15"
    })
    void labelsOneVoxelThickAreAsThickAsTheirVoxels(String method, double anisotropy, double maxOvershoot) {
        Volume labels = createLabels(anisotropy);
        Table objects = meshObjects(method, labels);
        for (int row = 0; row < BOXES.length; row++) {
            int label = row + 1;
            long voxelCount = Arrays.stream(Stacks.values(labels))
                    .filter(id -> id == label)
                    .count();
            assertThat(objects.number("volume", row))
                    .as("volume of label %d", label)
                    .isCloseTo(voxelCount * anisotropy, withinPercentage(0.2));
            assertThat(objects.number("area", row))
                    .as("area of label %d", label)
                    .isLessThan(Stacks.computeFaceArea(labels, label) + 1e-9);
            for (int axis = 0; axis < 3; axis++) {
                int index = BOXES[row][2 * axis];
                if (index == BOXES[row][2 * axis + 1]) {
                    double spacing = labels.getGrid().getSpacing(axis);
                    assertThat(objects.number("xyz".charAt(axis) + "_min", row) / spacing)
                            .as("minimum of label %d on axis %d", label, axis)
                            .isCloseTo(index - 0.5, within(maxOvershoot));
                    assertThat(objects.number("xyz".charAt(axis) + "_max", row) / spacing)
                            .as("maximum of label %d on axis %d", label, axis)
                            .isCloseTo(index + 0.5, within(maxOvershoot));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"hex, 8", "windows, 8"})
    void aDiscStaysInItsSlice(String method, double anisotropy) {
        Table objects = meshObjects(method, createLabels(anisotropy));
        assertThat(objects.number("z_max", 0) - objects.number("z_min", 0)).isLessThan(1.15 * anisotropy);
    }

    private static Table meshObjects(String method, Volume labels) {
        return Jobs.of(method).kind(Kind.LABELS).run(labels).table("objects");
    }

    private static Volume createLabels(double anisotropy) {
        return Stacks.of(new Grid(30, 25, 7).withSpacing(1, 1, anisotropy), (x, y, z) -> {
            for (int index = 0; index < BOXES.length; index++) {
                int[] box = BOXES[index];
                double slice = z / anisotropy;
                if (x >= box[0] && x <= box[1] && y >= box[2] && y <= box[3] && slice >= box[4] && slice <= box[5]) {
                    return index > 0 || Math.hypot(x - 10, y - 10) < 8.3 ? index + 1 : 0;
                }
            }
            return 0;
        });
    }
}
