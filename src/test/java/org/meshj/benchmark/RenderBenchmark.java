package org.meshj.benchmark;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.meshj.fiji.view.MeshRendering;
import org.meshj.fiji.view.RenderKey;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.render.Camera;
import org.meshj.testing.Stacks;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Frames of the viewer, for a gyroid of two million triangles that fills a cube: many lie behind each pixel. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 10)
@Measurement(iterations = 30)
@State(Scope.Benchmark)
public class RenderBenchmark {
    private static final Dimension CANVAS = new Dimension(760, 560);

    @Param({"1", "0.3"})
    public String opacity;

    private Camera camera;
    private MeshRendering figure;

    @Setup
    public void make() {
        SurfaceBenchmark.Gray gray = new SurfaceBenchmark.Gray();
        gray.side = 226;
        gray.make();
        MeshResult result =
                new SurfaceJob().iso(0.3).denoiser(null).verify(false).run(gray.volume);
        System.out.println(result.mesh().cellCount() + " triangles");
        figure = new MeshRendering(
                result, List.of(), null, RenderSettings.DEFAULT.with(RenderKey.OPACITY, opacity), Stacks.task());
        camera = figure.createCamera(CANVAS);
    }

    @Benchmark
    public BufferedImage whileDragging() {
        camera.rotate(0.05, 0.01);
        return figure.draw(camera, CANVAS, true, Stacks.task());
    }

    @Benchmark
    public BufferedImage atRest() {
        return figure.draw(camera, CANVAS, false, Stacks.task());
    }
}
