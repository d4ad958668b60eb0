package org.meshj.benchmark;

import java.util.concurrent.TimeUnit;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.filter.Denoiser;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SurfaceJob;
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

/** The steps of the surface pipeline in a warm JVM, on generated stacks. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseParallelGC", "-Xms6g"})
@Warmup(iterations = 3)
@Measurement(iterations = 7)
public class SurfaceBenchmark {
    /** A noisy gyroid with a period of 64 voxels, in a cube of the given side. */
    @State(Scope.Benchmark)
    public static class Gray {
        @Param({"128", "276"})
        public int side;

        Volume volume;
        ValueRange range;

        @Setup
        public void make() {
            double k = Math.PI / 32;
            volume = Stacks.noisy(
                    Stacks.of(
                            new Grid(side, side, side),
                            (x, y, z) -> Math.sin(k * x) * Math.cos(k * y)
                                    + Math.sin(k * y) * Math.cos(k * z)
                                    + Math.sin(k * z) * Math.cos(k * x)),
                    0.02,
                    1);
            range = ValueRange.of(volume, Stacks.task());
        }
    }

    /** The same 20,000 separate balls in 20 million voxels, with more or fewer ids among them. */
    @State(Scope.Benchmark)
    public static class Balls {
        @Param({"20", "20000"})
        public int labels;

        Volume volume;

        @Setup
        public void make() {
            volume = Stacks.of(new Grid(400, 250, 200), (x, y, z) -> {
                int ball = (int) x / 10 + 40 * ((int) y / 10 + 25 * ((int) z / 10));
                return Stacks.ball(3).at(x % 10 - 4.3, y % 10 - 4.4, z % 10 - 4.5) > 0 ? 1 + ball % labels : 0;
            });
        }
    }

    @Benchmark
    public float[][] denoise(Gray gray) {
        return Denoiser.AUTOMATIC.denoise(gray.volume, gray.range, Stacks.task());
    }

    @Benchmark
    public Mesh marchingCubes(Gray gray) {
        return new MarchingCubes()
                .extract(IsoVolume.ofFinite(gray.volume, 0.3), Stacks.task())
                .getMesh();
    }

    @Benchmark
    public MeshResult wallsWithTables(Balls balls) {
        return new SurfaceJob().kind(Kind.LABELS).run(balls.volume);
    }
}
