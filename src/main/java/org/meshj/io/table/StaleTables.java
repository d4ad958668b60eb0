package org.meshj.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.meshj.io.AtomicFiles;
import org.meshj.task.Task;

/** Deletes the tables of an earlier mesh that a later run does not replace, so that a directory describes one run. */
public final class StaleTables {
    /** The tables that accompany a summary, with columns by which they are told from a user's file of the same name. */
    private enum DetailTable {
        OBJECTS("label,volume,area,sphericity"),
        QUALITY("metric,minimum,mean,maximum"),
        CONTACTS("label_a,label_b,area"),
        CHECKS("check,value,limit,held"),
        PARENTS("label,child_count,child_volume"),
        TRACKS("track,parent_track,first_frame,last_frame"),
        VERTICES("label,vertex,x,y,z");

        private final String columns;

        DetailTable(String columns) {
            this.columns = columns;
        }
    }

    private StaleTables() {}

    /** Deletes MeshJ's mesh tables in {@code directory}, except those in {@code currentNames}. */
    public static void delete(Path directory, Collection<String> currentNames, Task task) {
        for (DetailTable table : DetailTable.values()) {
            String name = table.name().toLowerCase(Locale.ROOT);
            Path file = directory.resolve(name + ".csv");
            if (!currentNames.contains(name) && hasColumns(file, Arrays.asList(table.columns.split(",", -1)))) {
                AtomicFiles.delete(file);
                task.log("Deleted " + file + ", a table of an earlier run.");
            }
        }
    }

    private static boolean hasColumns(Path file, List<String> columns) {
        try (BufferedReader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            String header = reader.readLine();
            return header != null && Arrays.asList(header.split(",", -1)).containsAll(columns);
        } catch (IOException unreadable) {
            return false;
        }
    }
}
