package org.meshj.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.measure.Table;
import org.meshj.testing.Stacks;

class CsvReaderTest {
    @TempDir
    private Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"", " a ", "a,b", "\"a\"", "a\r\nb", "a;b\tc", "=1+1", "#a", "a\\", "\u00b5m"})
    void readsWrittenText(String text) {
        Table table = new Table("objects");
        table.add("name", text);
        table.add("volume", Double.NaN);
        Path file = directory.resolve("objects.csv");
        CsvWriter.write(table, file, Stacks.task());

        Table actual = CsvReader.read(file, "objects");

        assertThat(actual.rows()).isEqualTo(1);
        assertThat(actual.text("name", 0)).isEqualTo(text);
        assertThat(actual.number("volume", 0)).isNaN();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "label,volume\n1\n", "label,volume\n1,x\n", "label,name\n1,\"a\n"})
    void rejectsDamagedFile(String content) throws IOException {
        Path file = Files.writeString(directory.resolve("objects.csv"), content);
        assertThatThrownBy(() -> CsvReader.read(file, "objects")).hasMessageContaining("objects.csv is damaged");
    }
}
