package org.meshj.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.measure.Table;
import org.meshj.pipeline.ColourChoice;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.ObjectKind;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.task.Task;

/** Seeded keys that find objects, measure maps and colour a file. */
final class DrawnKeys {
    private enum Finding {
        ALL,
        SPLIT,
        PIECES,
        LOCAL,
        KEEP,
        CROP
    }

    private final Random random;
    private final Finding finding;
    private final boolean hasMaps;

    DrawnKeys(long seed) {
        random = new Random(HashCommon.murmurHash3(~seed));
        finding = Finding.values()[random.nextInt(Finding.values().length)];
        hasMaps = random.nextBoolean();
    }

    boolean keepsLabels() {
        return finding == Finding.ALL;
    }

    void giveTo(MeshJob<?> job, AwkwardImages image) {
        Grid grid = image.volume().getGrid();
        switch (finding) {
            case SPLIT -> job.split(true);
            case PIECES -> job.objects(ObjectKind.PIECES);
            case LOCAL -> (Double.isNaN(image.iso()) ? job : job.localIso()).split(random.nextBoolean());
            case KEEP -> job.keep("solidity:0.6..");
            case CROP ->
                job.crop(IntStream.range(0, 6)
                        .mapToObj(i -> "" + grid.getPosition(i % 3, i == 0 ? 0.7 : i < 3 ? 0 : grid.getSize(i % 3)))
                        .collect(Collectors.joining(",")));
            default -> {}
        }
        if (hasMaps) {
            job.maps(new MapOptions("mean_curvature,gaussian_curvature,thickness,intensity"));
        }
    }

    /** What holds of any object's figures. The result must also save in any colour that it offers. */
    void assertFigures(MeshResult result, Task task) {
        Table objects = result.table("objects");
        for (int row = 0; row < objects.rows(); row++) {
            double width = objects.number("feret", row);
            assertThat(width).as("feret").isPositive();
            assertThat(objects.number("solidity", row)).as("solidity").isBetween(0.0, 1 + 1e-6);
            assertThat(objects.number("nearest_distance", row) < 0).as("gap").isFalse();
            assertThat(hasMaps && objects.number("thickness_max", row) > 1.01 * width)
                    .as("thicker than wide")
                    .isFalse();
        }
        for (String map : result.maps()) {
            assertThat(Arrays.stream(result.map(map)).anyMatch(Double::isInfinite))
                    .as("infinite " + map)
                    .isFalse();
        }
        List<String> colours = ColourChoice.listChoices(result);
        save(result, colours.get(random.nextInt(colours.size())), task);
    }

    private static void save(MeshResult result, String colour, Task task) {
        try {
            Path file = Files.createTempFile("sweep", ".glb");
            try {
                result.save(file.toString(), new SaveOptions(1, 1).withColour(colour, "auto"), task);
                assertThat(file).isNotEmptyFile();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return finding + (hasMaps ? " with maps" : "");
    }
}
