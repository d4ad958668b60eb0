package org.meshj.benchmark;

import java.util.concurrent.TimeUnit;
import org.meshj.image.Volume;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.VolumeJob;
import org.meshj.testing.Jobs;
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

/** Every method with its tables, in a warm JVM, on a gyroid and on one with ten times the voxels and the area. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseParallelGC", "-Xms6g", "-Xmx6g"})
@Warmup(iterations = 1)
@Measurement(iterations = 1)
@State(Scope.Benchmark)
public class ScalingBenchmark {
    @Param({
        "marching_cubes",
        "walls",
        "dual_contouring",
        "semi_regular",
        "adaptive",
        "delaunay",
        "windows",
        "octree",
        "hex"
    })
    public String method;

    @Param({"80", "172"})
    public int side;

    private Volume volume;
    private MeshJob<?> job;

    @Setup
    public void make() {
        SurfaceBenchmark.Gray gray = new SurfaceBenchmark.Gray();
        gray.side = side;
        gray.make();
        volume = gray.volume;
        job = Jobs.of(method).iso(0.3).denoiser(null);
        if (method.equals("delaunay")) {
            // The automatic size would grow with the image.
            ((VolumeJob) job).size(2);
        }
    }

    @Benchmark
    public MeshResult mesh() {
        return job.run(volume);
    }
}
