package org.meshj.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.meshj.io.AtomicFiles;
import org.meshj.io.PathPatterns;
import org.meshj.io.mesh.MeshFormat;
import org.meshj.io.table.CsvWriter;
import org.meshj.io.table.StaleTables;
import org.meshj.measure.Table;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** Fills the placeholders of output paths for one stack. */
public final class FileNames {
    static final String LABEL = "{label}";
    static final String LEVEL = "{level}";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{[A-Za-z]+}");

    private final String image;
    private final int frame;

    public FileNames(String imageName, int frame) {
        image = imageName.replaceFirst("(?i)(?<=.)(\\.ome|\\.nii(?=\\.gz$))?\\.(?=\\d*[a-z])[a-z0-9]{2,5}$", "");
        this.frame = frame;
    }

    public static FileNames of(InputStack stack) {
        return new FileNames(stack.getVolume().name(), stack.getFrame());
    }

    /** The image's name without its extension. */
    public String getImageName() {
        return image;
    }

    /** The path that a key names, with <code>{image}</code> and <code>{frame}</code> replaced. */
    public Path resolvePath(String key, String template) {
        String rest = template.replace("{frame}", Integer.toString(frame));
        Matcher unknown = PLACEHOLDER.matcher(rest.replace("{image}", ""));
        if (unknown.find()) {
            throw new InputException(key + " has " + unknown.group()
                    + ", which stands for nothing here."
                    + " Use {image} or {frame}, or {label} or {level} in a mesh's name.");
        }
        return AtomicFiles.parsePath(
                key, rest.replace("{image}", image.replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]|^\\.", "_")));
    }

    /** Throws if a mesh could not be saved under this template. */
    public void checkMesh(String template) {
        MeshFormat.of(template);
        AtomicFiles.checkWritable(resolveMeshPath(template.replace(LEVEL, "0"), 1));
    }

    /** Throws if tables could not be saved in this folder. */
    public void checkTables(String folder) {
        AtomicFiles.checkWritable(resolveTablePath(folder, "summary"));
    }

    /**
     * Returns paths that a mesh template can expand to: one for label and level 0, and every existing file that matches
     * for some label and level.
     */
    public List<Path> findMeshPaths(String template) {
        String wildcard = UUID.randomUUID().toString();
        Path pattern = resolvePath("save", template.replace(LABEL, wildcard).replace(LEVEL, wildcard));
        List<Path> paths = PathPatterns.findIntegerMatches(pattern, wildcard);
        paths.add(resolveMeshPath(template.replace(LEVEL, "0"), 0));
        return paths;
    }

    /**
     * Saves each table in a directory, as NAME.csv. With a summary, the other tables of an earlier mesh are deleted.
     */
    public void saveTables(List<Table> tables, String folder, Task task) {
        List<String> tableNames = tables.stream().map(Table::name).collect(Collectors.toList());
        if (tableNames.contains("summary")) {
            StaleTables.delete(resolvePath("tables", folder), tableNames, task);
        }
        for (Table table : tables) {
            CsvWriter.write(table, resolveTablePath(folder, table.name()), task);
            task.log("Saved " + resolveTablePath(folder, table.name()));
        }
    }

    Path resolveMeshPath(String template, int label) {
        return resolvePath("save", template.replace(LABEL, Integer.toString(label)));
    }

    Path resolveTablePath(String folder, String name) {
        return resolvePath("tables", folder).resolve(name + ".csv");
    }
}
