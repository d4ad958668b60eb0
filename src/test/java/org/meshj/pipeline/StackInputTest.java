package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.image.Volume;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.measure.Table;
import org.meshj.pipeline.input.StoredVolumes;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;
import org.meshj.testing.TiffDraft;
import org.meshj.testing.TiffDraft.Page;

/** Files through the Java API, and ids that a float or an int cannot hold. */
class StackInputTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "32, 2, 16777216, 16777217, false",
        "64, 3, 16777216, 16777217, false",
        "32, 1, 2147483647, 4294967295, true",
        "64, 2, -864691135000000002, 864691135000000001, true",
        "64, 1, 864691135000000001, 18446744073709551615, true",
        "64, 3, 4000000000001, 4000000000002, true"
    })
    void idsStayExact(int bits, int format, BigInteger first, BigInteger second, boolean areRenumbered)
            throws IOException {
        long[] ids = Stream.of(BigInteger.ZERO, first, second)
                .mapToLong(id -> format == 3 ? Double.doubleToLongBits(id.doubleValue()) : id.longValue())
                .toArray();
        String file = saved(bits, format, (x, y, s) -> ids[x / 3]);
        String column = areRenumbered ? "source_label" : "label";
        MeshResult both = run(new SurfaceJob(), file);
        assertThat(List.of(
                        both.table("objects").text(column, 0),
                        both.table("objects").text(column, 1)))
                .containsExactly(first.toString(), second.toString());
        assertThat(both.table("summary").text("status", 0)).isEqualTo("ok");

        Table chosen = run(new SurfaceJob().labels(second.toString()), file).table("objects");
        assertThat(chosen.rows()).isEqualTo(1);
        assertThat(chosen.text(column, 0)).isEqualTo(second.toString());
        assertThat(chosen.number("x", 0)).isCloseTo(7, within(0.1));
    }

    @Test
    void largeGrayValuesAreNotRenumbered() throws IOException {
        String file = saved(64, 1, (x, y, s) -> (1L << 40) * (x * x + 3L * y));
        assertThat(run(new SurfaceJob().denoiser(null), file).table("summary").number("iso", 0))
                .isGreaterThan(0x1p40);
    }

    @Test
    void anotherMachineReadsTheFileItself() throws Exception {
        StackFile file = new StackFile(Path.of(saved(16, 2, (x, y, s) -> x - y)), StackOptions.AUTO);
        Volume here =
                new StackInput(file.getPath().toString()).open(Stacks.task()).getVolume();
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(sent)) {
            out.writeObject(here.withRecipe(StoredVolumes.createRecipe(file, new int[] {0, 1, 2}, here.getGrid())));
        }
        Volume there = (Volume) new ObjectInputStream(new ByteArrayInputStream(sent.toByteArray())).readObject();
        assertThat(Stacks.values(there)).isEqualTo(Stacks.values(here)).contains(-3, 8);
    }

    @ParameterizedTest
    @CsvSource({"5a495352415746494c45, CZI", "dacebe0a, ND2", "70000000110000002a, LIF"})
    void foreignFormatsAreNamed(String signature, String name) throws IOException {
        byte[] bytes = new BigInteger("1" + signature, 16).toByteArray();
        Path file = Files.write(folder.resolve("a.tif"), Arrays.copyOfRange(bytes, 1, bytes.length));
        assertThatThrownBy(() -> run(new SurfaceJob(), file.toString())).hasMessageContainingAll(name, "does not read");
    }

    @ParameterizedTest
    @CsvSource({
        "2, '', has no voxel size",
        "0, unit=um;spacing=2, no size for some axis",
        "2, unit=um, no step along z",
        "1, unit=um, ''",
        "2, unit=um;spacing=1, ''",
        "2, unit=um;spacing=1;channels=2;slices=3, channel=1 to 2",
        "2, unit=um;spacing=1;frames=3;slices=2, frame=1 to 3"
    })
    void warnsOfMissingCalibrationAndOfDefaultPlanes(int resolution, String lines, String expected) throws IOException {
        String header = lines.isEmpty() ? "" : "ImageJ=1\nimages=6\n" + lines.replace(';', '\n');
        TiffDraft draft = new TiffDraft();
        for (int index = 0; index < 6; index++) {
            Page page = new Page(4, 4, (x, y, s) -> x).described(header);
            draft.add(lines.isEmpty() ? page : page.tag(282, resolution, 1).tag(283, resolution, 1));
        }
        StackInput input = new StackInput(draft.save(folder.resolve("a.tif")).toString());
        Task task = Stacks.task();
        input.open(task);
        assertThat(task.getWarnings()).hasSize(expected.isEmpty() ? 0 : 1).allMatch(text -> text.contains(expected));

        Task explicitTask = Stacks.task();
        int channel = lines.contains("channels") ? 2 : 1;
        assertThat(input.voxel(1, 1, 2)
                        .channel(channel)
                        .frame(1)
                        .open(explicitTask)
                        .getStack()
                        .getChannel())
                .isEqualTo(channel);
        assertThat(explicitTask.getWarnings()).isEmpty();
    }

    private static MeshResult run(SurfaceJob job, String file) {
        Task task = Stacks.task();
        return job.run(new StackInput(file).voxel(1, 1, 1).open(task), task);
    }

    private String saved(int bits, int format, TiffDraft.Samples samples) throws IOException {
        TiffDraft draft = new TiffDraft();
        IntStream.range(0, 3)
                .forEach(z -> draft.add(new Page(9, 4, samples).tag(258, bits).tag(339, format)));
        return draft.save(folder.resolve("a.tif")).toString();
    }
}
