package org.meshj.extract.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.extract.windows.store.WorkDirectory;

class PartialBlocksTest {
    @Test
    void openingAWorkDirectoryDeletesOnlyItsPartialFiles(@TempDir Path directory) throws IOException {
        Path userFile = Files.writeString(directory.resolve("notes.part"), "text");
        Path partialManifest = Files.writeString(directory.resolve("meshj-work.txt.1.meshj-part"), "truncated");
        WorkDirectory work = new WorkDirectory(directory);
        work.open("image", "keys");
        assertThat(partialManifest).doesNotExist();

        Path partialBlock = Files.writeString(directory.resolve("piece_cells-0.bin.2.meshj-part"), "truncated");
        assertThatThrownBy(() -> work.open("other image", "keys")).hasMessageContaining("another image");
        assertThat(partialBlock).exists();
        work.open("image", "keys");
        assertThat(partialBlock).doesNotExist();
        assertThat(userFile).exists();
    }
}
