package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.extract.walls.Walls;
import org.meshj.fiji.ExtractSurfaceMesh;
import org.meshj.fiji.input.SampleImages;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;
import org.meshj.verify.CheckResults;
import org.meshj.verify.Guarantees;
import org.meshj.verify.Verifier;

class VerificationTest {
    private static final Grid GRID = Stacks.centred(16, 1, 1, 1);
    private static final Volume BALL = Stacks.of(GRID, Stacks.ball(5));

    @TempDir
    private Path folder;

    @Test
    void aMeshThatWasNotCheckedIsNotOkUntilItIs() {
        MeshResult result = new SurfaceJob().iso(0).denoiser(null).verify(false).run(BALL);

        assertThat(getStatus(result)).isEqualTo("The mesh was not checked: verify=false.");
        assertThat(result.tables()).noneMatch(table -> table.name().equals("checks"));
        assertThat(getStatus(result.checked(Stacks.task()))).isEqualTo("ok");
    }

    @Test
    void aMeshFileWithTheWrongVolumeIsNotOk() {
        Volume ball = Stacks.of(GRID, Stacks.ball(6));
        String file = folder.resolve("large.stl").toString();
        new SurfaceJob().iso(-0.2).denoiser(null).run(ball).save(file);

        assertThat(getStatus(new SurfaceJob().iso(0).denoiser(null).compare(MeshResult.open(file), ball)))
                .startsWith("A large object's volume is off by 10.");
    }

    @Test
    void theStatementOmitsTheVolumeErrorOfASpeck() {
        Volume image = Stacks.of(new Grid(15, 12, 12), (x, y, z) -> x == 13 && y == 5 && z == 5 ? 2 : x < 11 ? 1 : 0);
        LabelVolume labels = LabelVolume.of(image);
        Mesh mesh = new Walls(0).extract(labels, Stacks.task()).getMesh();
        double[] points = mesh.points();
        for (int index = 0; index < points.length; index += 3) {
            points[index] =
                    points[index] > 12 ? 13 + 3 * (points[index] - 13) : points[index] < 0 ? -0.55 : points[index];
        }

        CheckResults checks = new Verifier(Guarantees.VALID_MESH.withPreservedVolumes())
                .withReference(labels)
                .checkMesh(mesh, null, Stacks.task());

        assertThat(checks.getFinding("volume_error").getValue()).isGreaterThan(199);
        assertThat(checks.getStatement())
                .contains("the volume of every object of at least 500 voxels is within 0.455 %")
                .doesNotContain("200 %");
    }

    @Test
    void checksThatRunOutOfMemoryAreTriedOnce() {
        MeshResult result = new SurfaceJob().iso(0).denoiser(null).verify(false).run(BALL);
        Task task = new Task(1, new Monitor() {
            @Override
            public boolean isCancelled() {
                if (Stream.of(new Throwable().getStackTrace())
                        .anyMatch(frame -> frame.getClassName().endsWith("Verifier"))) {
                    throw new OutOfMemoryError();
                }
                return false;
            }
        });

        MeshResult checked = result.checked(task);
        assertThat(getStatus(checked)).contains("not enough memory");
        assertThat(checked.table("summary").number("closed", 0)).isNaN();
    }

    @Test
    void aSurfaceWithoutItsCapsIsNotClosed() {
        Volume cut = Stacks.of(GRID, Stacks.ball(9));
        for (boolean closes : new boolean[] {true, false}) {
            MeshResult result =
                    new SurfaceJob().iso(0).denoiser(null).close(closes).run(cut);

            assertThat(result.checked(Stacks.task()).table("summary").number("closed", 0))
                    .isEqualTo(closes ? 1 : 0);
        }
    }

    @Test
    void everyLevelIsChecked() {
        MeshResult result = new SurfaceJob()
                .iso(0)
                .denoiser(null)
                .method(SurfaceMethod.ADAPTIVE)
                .levels(3)
                .run(BALL);

        Table checks = result.table("checks");
        assertThat(IntStream.range(0, checks.rows())
                        .filter(row -> checks.text("check", row).equals("crossings"))
                        .mapToObj(row -> checks.text("level", row)))
                .containsExactly("0", "1", "2");
        assertThat(getStatus(result)).isEqualTo("ok");
    }

    @Test
    void aFileIsComparedWithAnImageWithinTwoVoxelsOrTheError() {
        String file = folder.resolve("ball.stl").toString();
        new SurfaceJob().iso(0).denoiser(null).run(BALL).save(file);
        MeshResult mesh = MeshResult.open(file);

        assertThat(getStatus(new SurfaceJob().iso(1).denoiser(null).compare(mesh, BALL)))
                .isEqualTo("ok");
        assertThat(getStatus(new SurfaceJob().iso(1).denoiser(null).error(0.5).compare(mesh, BALL)))
                .contains("apart", "limit of 0.5", " at x=");
        assertThat(getStatus(new SurfaceJob().iso(3).denoiser(null).compare(mesh, BALL)))
                .contains("apart");
    }

    @Test
    void theLogEndsWithWhatHeld() {
        List<String> log = new ArrayList<>();
        ExtractSurfaceMesh command = new ExtractSurfaceMesh();
        command.setImage(SampleImages.open("cells.tif"));
        command.getKeys().setAll(List.of("labels=1,2", "tables=" + folder));

        command.execute(new Monitor() {
            @Override
            public void log(String line) {
                log.add(line);
            }
        });

        assertThat(log.get(log.size() - 1)).contains("closed", "free of self-intersections", "volume is within");
        assertThat(folder.resolve("checks.csv")).content().startsWith("check,value,limit,held");
    }

    private static String getStatus(MeshResult result) {
        return result.table("summary").text("status", 0);
    }
}
