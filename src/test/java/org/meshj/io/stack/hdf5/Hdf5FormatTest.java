package org.meshj.io.stack.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshj.io.stack.CountingStack.VOXELS;
import static org.meshj.io.stack.CountingStack.assertCounts;
import static org.meshj.io.stack.CountingStack.assertPlaced;
import static org.meshj.io.stack.CountingStack.open;
import static org.meshj.io.stack.CountingStack.values;
import static org.meshj.io.stack.CountingStack.write;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.io.stack.StoredStack;

/**
 * The resources hold the counting stack and were written with h5py 3.7. The datasets of datasets.h5 are: (1) contiguous
 * and big-endian, with element_size_um; (2) shuffle, deflate and Fletcher32; (3) LZF; (4) deflate, with the filter
 * skipped for slice 1, slice 2 unwritten and the fill value 7; (5) the axistags xyzc; (6) four unnamed axes; (7) LZ4.
 */
class Hdf5FormatTest {
    @TempDir
    private Path directory;

    @ParameterizedTest
    @CsvSource({"1, auto, 1", "2, auto, 1", "3, auto, 1", "5, auto, 2", "6, czyx, 2", "7, auto, 1"})
    void readsLayoutsFiltersAndAxes(String series, String axes, int channelCount) throws IOException {
        assertCounts(open(copyResource("datasets.h5"), axes, series, "auto"), channelCount, 1);
    }

    @Test
    void readsVoxelSizeFilterMaskAndFillValue() throws IOException {
        Path file = copyResource("datasets.h5");
        assertThat(open(file, "auto", "1", "auto").getVoxelSize()).containsExactly(0.5, 0.4, 2);
        assertThat(open(file, "auto", "1", "auto").getUnit()).isEqualTo("micron");
        assertThat(values(open(file, "auto", "4", "auto")))
                .isEqualTo(IntStream.range(0, VOXELS)
                        .mapToDouble(i -> i < 40 ? i : 7)
                        .toArray());
    }

    @Test
    void rejectsAmbiguousAndTruncatedFiles() throws IOException {
        Path file = copyResource("datasets.h5");
        assertThatThrownBy(() -> open(file)).hasMessageContainingAll("5: /e/exported_data", "series=1 to 7");
        assertThatThrownBy(() -> open(file, "auto", "6", "auto")).hasMessageContaining("axes=");
        write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1));
        assertThatThrownBy(() -> open(file, "auto", "1", "auto")).hasMessageContaining("cut short");
    }

    /** Level 1 has two channels and two time points, padded to 4 x 8 x 8. Level 0 has twice its width and height. */
    @Test
    void readsImarisLevelWithoutPadding() throws IOException {
        Path file = copyResource("image.ims");
        StoredStack level = open(file, "auto", "auto", "1");
        assertCounts(level, 2, 2);
        assertPlaced(level, "micron", 1, 0, 0, 10.5, 0, 0.4, 0, 0.2, 0, 0, 2, 0);
        assertThat(open(file).getVoxelSize()).containsExactly(0.5, 0.2, 2);
    }

    private Path copyResource(String name) throws IOException {
        try (InputStream in = Hdf5FormatTest.class.getResourceAsStream(name)) {
            return write(directory.resolve(name), in.readAllBytes());
        }
    }
}
