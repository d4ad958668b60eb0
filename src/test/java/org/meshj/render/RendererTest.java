package org.meshj.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.meshj.geometry.Placement;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.RenderModels;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

class RendererTest {
    private static final int SIDE = 200;
    private static final int MIDDLE = SIDE * SIDE / 2 + SIDE / 2;
    private static final int WHITE = 0xffffff;
    private static final MeshResult BALL =
            new SurfaceJob().iso(0).denoiser(null).run(Stacks.of(Stacks.centred(24, 1, 1, 1), Stacks.ball(10)));

    /** Label 2 inside label 1. */
    private static final Volume NESTED = Stacks.of(
            Stacks.centred(16, 1, 1, 1),
            (x, y, z) -> Stacks.ball(3).at(x, y, z) > 0 ? 2 : Stacks.ball(7).at(x, y, z) > 0 ? 1 : 0);

    @Test
    void aBallCoversADiscAndWhatIsHiddenOrCutIsGone() {
        Scene scene = new Scene(RenderModels.of(BALL));
        double disc = Math.PI * 80 * 80;
        assertThat(covered(draw(scene))).isCloseTo(disc, withinPercentage(2));
        scene.cutAxis = 0;
        assertThat(covered(draw(scene))).isCloseTo(disc / 2, withinPercentage(6));
        scene.cutAt = 5;
        assertThat(covered(draw(scene))).isCloseTo(disc * (2 / 3.0 + Math.sqrt(3) / 4 / Math.PI), withinPercentage(6));
        scene.opacity = object -> object == 1 ? 0 : 1;
        assertThat(covered(draw(scene))).isZero();
    }

    @Test
    void aTranslucentLabelIsMixedOnceWithWhatIsInsideIt() {
        for (MeshResult nested : Arrays.asList(
                new SurfaceJob().run(NESTED),
                new VolumeJob().smooth(false).method(VolumeMethod.HEX).run(NESTED))) {
            Scene scene = new Scene(RenderModels.of(nested));
            int[] outer = draw(scene);
            scene.opacity = object -> object == 1 ? 0 : 1;
            int[] inner = draw(scene);
            scene.opacity = object -> object == 1 ? 0.25 : 1;
            int[] both = draw(scene);
            assertThat(inner[MIDDLE]).isNotIn(outer[MIDDLE], WHITE);
            for (int at : new int[] {MIDDLE, MIDDLE + 40}) {
                assertThat(difference(both[at], Rgb.mix(inner[at], outer[at], 0.25)))
                        .isLessThan(3);
            }
            Renderer renderer = new Renderer(scene, fromAbove(), SIDE, SIDE, false, Stacks.task());
            assertThat(scene.getObject(renderer.pickCell(SIDE / 2, SIDE / 2))).isEqualTo(2);
            assertThat(scene.getObject(renderer.pickCell(SIDE / 2 + 40, SIDE / 2)))
                    .isEqualTo(1);
            assertThat(renderer.pickCell(2, 2)).isEqualTo(-1);
        }
    }

    @Test
    void theSliceOfAPlacedStackIsBrightInsideTheOutlineAndDarkOutside() {
        Grid grid = Stacks.centred(24, 1, 1, 1.5)
                .withPlacement(new Placement(new double[] {0, 0, 1, 1, 0, -1, 0, -2, 1, 0, 0, 3}));
        Volume stack = Stacks.of(grid, (x, y, z) -> Stacks.ball(7).at(x - 1, y, z) > 0 ? 1 : 0);
        Scene scene =
                new Scene(RenderModels.of(new SurfaceJob().kind(Kind.LABELS).run(stack)));
        scene.cutAxis = 2;
        scene.slicer = new StackSlicer(stack, Stacks.task());
        int[] pixels = draw(scene);
        Camera fromBelow = new Camera(0, -90, 0);
        fromBelow.span = 25;
        assertThat(new Renderer(scene, fromBelow, SIDE, SIDE, true, Stacks.task()).render(1, Stacks.task())[MIDDLE])
                .isEqualTo(pixels[MIDDLE]);
        // The ball's centre is at 1, -2, 4, and a unit has 8 pixels.
        for (int degrees = 0; degrees < 360; degrees += 15) {
            double angle = Math.toRadians(degrees);
            int[] ray = IntStream.range(0, 67)
                    .map(r -> pixels[(int) (116 + r * Math.sin(angle)) * SIDE + (int) (108 + r * Math.cos(angle))])
                    .toArray();
            assertThat(Arrays.copyOf(ray, 44)).containsOnly(ray[0]).doesNotContain(0, WHITE);
            assertThat(Arrays.stream(ray, 48, 64)).anyMatch(rgb -> rgb % 0x010101 != 0);
            assertThat(ray[66]).isIn(0, WHITE);
        }
    }

    @Test
    void aDraftHasAboutTheTrianglesThatAreAskedForAndTheSameShape() {
        Scene scene = new Scene(RenderModels.of(BALL));
        double whole = covered(draw(scene));
        scene.opaque = scene.opaque.clusterVertices(600);
        assertThat(scene.opaque.getCount()).isBetween(400, 800);
        assertThat(covered(render(scene, Stacks.task()))).isCloseTo(whole, withinPercentage(4));
    }

    @Test
    void threadsChangeNoPixel() {
        Scene scene = new Scene(RenderModels.of(new SurfaceJob().run(NESTED)));
        scene.opacity = object -> 0.4;
        scene.slicer = new StackSlicer(NESTED, Stacks.task());
        scene.update(Stacks.task());
        assertThat(render(scene, new Task(5, Monitor.SILENT))).isEqualTo(render(scene, new Task(1, Monitor.SILENT)));
    }

    @Property(tries = 200, seed = "1")
    void anglesRepeatAView(
            @ForAll @IntRange(min = -12, max = 12) int azimuth,
            @ForAll @IntRange(min = -12, max = 12) int elevation,
            @ForAll @IntRange(min = -12, max = 12) int roll) {
        Camera camera = new Camera(15 * azimuth, 15 * elevation, 15 * roll);
        double[] angles = camera.getAngles();
        Camera again = new Camera(angles[0], angles[1], angles[2]);
        for (int axis = 0; axis < 3; axis++) {
            assertThat(again.getAxisDirection(axis)).containsExactly(camera.getAxisDirection(axis), within(1e-9));
        }
    }

    @Test
    void aSpinKeepsEveryPointInThePicture() {
        double[] points = new Random(1).doubles(90, -3, 9).toArray();
        Camera camera = new Camera(20, 35, 10);
        camera.fitToRotatingPoints(points, 1, 1);
        float[] projected = new float[points.length];
        double farthest = 0;
        for (int frame = 0; frame < 90; frame++) {
            for (int at = 0; at < points.length; at += 3) {
                camera.project(points, at, SIDE, SIDE, projected);
                farthest =
                        Math.max(farthest, Math.max(Math.abs(projected[at] - 100), Math.abs(projected[at + 1] - 100)));
            }
            camera.orbit(2 * Math.PI / 90);
        }
        assertThat(farthest).isBetween(99.0, 100.001);
    }

    private static Camera fromAbove() {
        Camera camera = new Camera(0, 90, 0);
        camera.span = 25;
        return camera;
    }

    private static int[] draw(Scene scene) {
        scene.update(Stacks.task());
        return render(scene, Stacks.task());
    }

    private static int[] render(Scene scene, Task task) {
        return new Renderer(scene, fromAbove(), SIDE, SIDE, true, task).render(1, task);
    }

    private static double covered(int[] pixels) {
        return Arrays.stream(pixels).filter(rgb -> rgb != WHITE).count();
    }

    private static int difference(int a, int b) {
        return IntStream.of(0, 8, 16)
                .map(shift -> Math.abs(((a >> shift) & 0xff) - ((b >> shift) & 0xff)))
                .max()
                .orElseThrow();
    }
}
