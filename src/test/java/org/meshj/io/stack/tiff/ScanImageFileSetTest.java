package org.meshj.io.stack.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshj.io.stack.CountingStack.open;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.fiji.input.BatchFiles;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.testing.Stacks;
import org.meshj.testing.TiffDraft;
import org.meshj.testing.TiffDraft.Page;

/** Two volumes of 3 slices in 2 channels, at 2 frames per file. Each page holds its index in the acquisition. */
class ScanImageFileSetTest {
    private static final int PAGE_COUNT = 12;

    @TempDir
    private Path directory;

    @Test
    void anyFileOrTheDirectoryOpensTheWholeAcquisition() throws IOException {
        List<Path> files = writeAcquisition(1, "2");
        for (Path path : List.of(files.get(0), files.get(1), files.get(2), directory)) {
            StoredStack stack = open(path);
            assertThat(List.of(stack.size('t'), stack.size('z'), stack.size('c')))
                    .containsExactly(2, 3, 2);
            assertThat(IntStream.range(0, PAGE_COUNT)
                            .map(page -> stack.readSlice(page / 2 % 3, page % 2, page / 6, stack.allocateSlice())
                                    .get(0)))
                    .containsExactlyElementsOf(
                            IntStream.range(0, PAGE_COUNT).boxed().toList());
            assertThat(stack.getNotes()).isEmpty();
        }
        assertThat(StackFormats.listDataFiles(files.get(1))).isEqualTo(files);
    }

    @Test
    void batchListsEachAcquisitionOnce() throws IOException {
        File first = writeAcquisition(1, "2").get(0).toFile();
        File second = writeAcquisition(2, "2").get(0).toFile();
        assertThat(BatchFiles.listStacks(directory.toString(), Stacks.task())).containsExactly(first, second);
    }

    @Test
    void filesWithoutFrameLimitAreSeparateStacks() throws IOException {
        List<Path> files = writeAcquisition(1, "Inf");
        assertThat(open(files.get(0)).size('z')).isEqualTo(2);
        assertThat(BatchFiles.listStacks(directory.toString(), Stacks.task())).hasSize(3);
    }

    @Test
    void warnsOfMissingFile() throws IOException {
        List<Path> files = writeAcquisition(1, "2");
        Files.delete(files.get(1));
        assertThat(open(files.get(0)).getNotes()).anyMatch(note -> note.contains("continue after a_00001_00001.tif"));
        assertThat(open(files.get(2)).getNotes()).anyMatch(note -> note.contains("a_00001_00002.tif is missing"));
    }

    @Test
    void rejectsShortFileBeforeTheLast() throws IOException {
        List<Path> files = writeAcquisition(1, "3");
        assertThatThrownBy(() -> open(files.get(0))).hasMessageContaining("it has 4 of the 6 pages");
    }

    private List<Path> writeAcquisition(int acquisition, String framesPerFile) throws IOException {
        String software = "SI.hChannels.channelSave = [1;2]\nSI.hStackManager.numSlices = 3\n"
                + "SI.hScan2D.logFramesPerFile = " + framesPerFile;
        Path[] files = new Path[3];
        for (int file = 0; file < files.length; file++) {
            TiffDraft draft = new TiffDraft();
            IntStream.range(4 * file, 4 * file + 4)
                    .forEach(page -> draft.add(new Page(5, 4, (x, y, s) -> page)
                            .tag(305, software.chars().asLongStream().toArray())
                            .described("endOfAcquisition = " + (page >= PAGE_COUNT - 2 ? 1 : 0))));
            files[file] = draft.save(directory.resolve("a_0000" + acquisition + "_0000" + (file + 1) + ".tif"));
        }
        return List.of(files);
    }
}
