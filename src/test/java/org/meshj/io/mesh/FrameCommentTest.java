package org.meshj.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.geometry.Placement;
import org.meshj.image.CoordinateFrame;
import org.meshj.io.mesh.read.MeshReader;
import org.meshj.mesh.Mesh;
import org.meshj.testing.Stacks;

class FrameCommentTest {
    private static final double COSINE = Math.cos(0.3);
    private static final double SINE = Math.sin(0.3);
    private static final Placement OBLIQUE =
            new Placement(new double[] {COSINE, -SINE, 0, -15.5, SINE, COSINE, 0, 1e-5, 0, 0, 1, 400.1});
    private static final CoordinateFrame RAS_IN_MILLIMETRES =
            new CoordinateFrame("mm", null, Placement.NONE, AnatomicalSpace.RAS);

    @TempDir
    private Path directory;

    /** The mesh is saved in metres, once in image space and once in the LPS world, and converted to RAS millimetres. */
    @ParameterizedTest
    @ValueSource(strings = {"stl", "ply", "obj", "off", "vtu", "msh"})
    void savedMeshKeepsItsWorldPosition(String extension) {
        double[] point = {1, 2, 3};
        double[] lps = OBLIQUE.transformPoints(point);
        assertThat(convertToRas(
                        point, new CoordinateFrame("mm", Placement.NONE, OBLIQUE, AnatomicalSpace.LPS), extension))
                .containsExactly(new double[] {-lps[0], -lps[1], lps[2]}, within(1e-4));
        assertThat(convertToRas(
                        point, new CoordinateFrame("mm", OBLIQUE, Placement.NONE, AnatomicalSpace.LPS), extension))
                .containsExactly(new double[] {-1, -2, 3}, within(1e-4));
    }

    @Test
    void readsSlicerComment() {
        CoordinateFrame frame = FrameComment.parse("3D Slicer output. SPACE=LPS\0");
        assertThat(RAS_IN_MILLIMETRES.getTransformFrom(frame).transformPoints(new double[] {1, 2, 3}))
                .containsExactly(-1, -2, 3);
    }

    private double[] convertToRas(double[] point, CoordinateFrame frame, String extension) {
        double[] points = {point[0], point[1], point[2], 5, 0, 0, 0, 5, 0};
        Mesh triangle = new Mesh(Mesh.TRIANGLE, points, new int[] {0, 1, 2}, new int[] {1});
        Path path = directory.resolve("triangle." + extension);
        MeshFormat.of(path.toString())
                .write(new MeshFile(triangle, "mm", null, null).withFrame(frame), 1e-3, false, path, Stacks.task());
        MeshFile read = MeshReader.read(path, Stacks.task());
        return Arrays.copyOf(
                RAS_IN_MILLIMETRES
                        .getTransformFrom(read.getFrame())
                        .transformPoints(read.getMesh().points()),
                3);
    }
}
