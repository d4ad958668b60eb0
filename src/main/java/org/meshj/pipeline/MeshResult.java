package org.meshj.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.ReusableState;
import org.meshj.geometry.Placement;
import org.meshj.image.CoordinateFrame;
import org.meshj.image.Volume;
import org.meshj.io.AtomicFiles;
import org.meshj.io.mesh.MeshFile;
import org.meshj.io.mesh.read.MeshReader;
import org.meshj.measure.GridOverlap;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.maps.DistanceTarget;
import org.meshj.pipeline.maps.MapComputation;
import org.meshj.pipeline.maps.MapGeometry;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.pipeline.maps.MapType;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Monitor;
import org.meshj.task.Task;

/**
 * A mesh with its tables. An instance is immutable. It holds no reference to the image, but keeps the octree of a
 * method that has one.
 *
 * <p>A path may contain the placeholders of the keys, such as <code>{image}</code>.
 */
public final class MeshResult {
    /** Keeps the mesher's octree alive for a later run. */
    private final ReusableState reusable;

    private final FileNames names;
    private final List<MeshFile> levels;

    /** For a volume mesh in memory, the surfaces of its labels. */
    private final @Nullable MeshFile boundary;

    private final Table summary;
    private final List<Table> details;
    private final Verification verification;
    private final Set<String> warnings;

    /** Null for a mesh that has no surface in memory. */
    private final @Nullable MapGeometry mapGeometry;

    MeshResult(
            FileNames names,
            List<MeshFile> levels,
            @Nullable MeshFile boundary,
            @Nullable MapGeometry mapGeometry,
            Table summary,
            List<Table> details,
            Verification verification,
            Collection<String> warnings,
            ReusableState reusable) {
        this.reusable = reusable;
        this.names = names;
        this.levels = Collections.unmodifiableList(new ArrayList<>(levels));
        this.boundary = boundary;
        this.mapGeometry = mapGeometry;
        this.summary = summary;
        this.details = details;
        this.verification = verification;
        this.warnings = Collections.unmodifiableSet(new LinkedHashSet<>(warnings));
    }

    /** Reads and measures a .stl, .ply, .obj, .off, .vtu or .msh file from any program. */
    public static MeshResult open(String path) {
        return open(path, createSilentTask());
    }

    public static MeshResult open(String path, Task task) {
        Path file = AtomicFiles.parsePath("mesh", path);
        return ImportedMeshAnalysis.analyze(String.valueOf(file.getFileName()), MeshReader.read(file, task), task);
    }

    public static MeshResult open(Path path) {
        return open(path, createSilentTask());
    }

    public static MeshResult open(Path path, Task task) {
        return open(path.toFile().getPath(), task);
    }

    /** The same mesh, with a summary that says whether it is closed, manifold, oriented and free of inverted cells. */
    public MeshResult checked(Task task) {
        if (summary.columns().contains("closed")) {
            return this;
        }
        if (verification.getTable().rows() > 0) {
            return withValidityColumns(task);
        }
        return withVerification(Verification.verifyImported(getFinestFile(), task), task)
                .withValidityColumns(task);
    }

    private MeshResult withValidityColumns(Task task) {
        // The checks of a run see a surface with its caps on, and a later comparison sees only the finest level.
        boolean isVerifiedAsDelivered = levels.size() == 1
                && (boundary != null || mapGeometry == null || mapGeometry.getTriangleCount() == mesh().cellCount());
        Table extended = summary.copy();
        for (MeshFile level : levels) {
            (isVerifiedAsDelivered ? verification : Verification.verifyValidity(level.getMesh(), task))
                    .addValidityColumns(extended);
        }
        if (extended.sum("closed") < extended.rows()) {
            task.warn("The volume is that of the objects before their caps were removed.");
        }
        return new MeshResult(names, levels, boundary, mapGeometry, extended, details, verification, warnings, reusable)
                .withWarnings(task);
    }

    /** Returns the same mesh with other checks of its finest level. Earlier violations stay in the status. */
    MeshResult withVerification(Verification replacement, Task task) {
        replacement.getViolations().stream()
                .filter(violation -> !warnings.contains(violation))
                .forEach(task::warn);
        List<String> retained = new ArrayList<>(warnings);
        if (verification.getTable().rows() == 0) {
            retained.removeAll(verification.getViolations());
        }
        Table timed = summary.copy().set("verify_seconds", summary.rows() - 1, replacement.getSeconds());
        return new MeshResult(names, levels, boundary, mapGeometry, timed, details, replacement, retained, reusable)
                .withWarnings(task);
    }

    /** Returns the same mesh with the task's warnings added to its status. */
    @Internal
    public MeshResult withWarnings(Task task) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(task.getWarnings());
        return new MeshResult(names, levels, boundary, mapGeometry, summary, details, verification, all, reusable);
    }

    /** Returns the same mesh with the notes of the task that made it, which include those of saving. */
    @Internal
    public MeshResult withNotes(Task task) {
        Table noted = summary.copy();
        for (int row = 0; row < noted.rows(); row++) {
            noted.set("notes", row, String.join(" ", task.getNotes()));
        }
        return new MeshResult(names, levels, boundary, mapGeometry, noted, details, verification, warnings, reusable);
    }

    /** The same mesh with more maps on its finest level, and with their columns in its tables. */
    public MeshResult withMaps(MapOptions options) {
        return withMaps(options, createSilentTask());
    }

    public MeshResult withMaps(MapOptions options, Task task) {
        if (options.isEmpty()) {
            return this;
        }
        MeshFile finest = getFinestFile();
        MapComputation mapping = new MapComputation(options, mapGeometry, summary, details, finest.getFrame(), task);
        List<MeshFile> files = new ArrayList<>(levels);
        files.set(files.size() - 1, mapping.addMapsTo(finest));
        MeshFile surface = boundary == null ? null : mapping.addMapsTo(boundary);
        List<Table> tables = mapping.getTables(surface == null ? files.get(files.size() - 1) : surface);
        return new MeshResult(
                        names,
                        files,
                        surface,
                        mapGeometry,
                        mapping.getSummary(),
                        tables,
                        verification,
                        warnings,
                        reusable)
                .withWarnings(task);
    }

    /** The maps that were made or read. */
    public List<String> maps() {
        return getFinestFile().getMaps().stream().map(map -> map.name).collect(Collectors.toList());
    }

    /** A copy of a map's value at each vertex of {@link #mesh()}; NaN where it does not apply, as inside a volume. */
    public double[] map(String name) {
        return getFinestFile().getMaps().stream()
                .filter(map -> map.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("This mesh has no map \"" + name + "\". Name it in maps."))
                .values
                .clone();
    }

    public double[] map(MapType type) {
        return map(type.getName());
    }

    /** Returns this mesh as the target of the map {@code distance}; {@code name} stands for it in messages. */
    @Internal
    public DistanceTarget toDistanceTarget(String name) {
        return new DistanceTarget(
                name, mapGeometry, getFrame(), !Double.isNaN(table("objects").sum("volume")));
    }

    /** Returns the objects' surfaces with their caps, labelled by object; null for a mesh that is not in memory. */
    @Internal
    public @Nullable Mesh findClosedSurface() {
        return mapGeometry == null ? null : mapGeometry.toLabelledSurface();
    }

    /** What the checks found to hold, as a sentence for a methods section. */
    public String statement() {
        return verification.getStatement();
    }

    /** Returns the number of corners of an element, also for a mesh that is not in memory. */
    @Internal
    public int getCornerCount() {
        return getFinestFile().getView().corners();
    }

    /** Returns the meaning of the mesh's coordinates. */
    @Internal
    public CoordinateFrame getFrame() {
        return levels.get(0).getFrame();
    }

    MeshResult withFrame(CoordinateFrame frame) {
        List<MeshFile> files = new ArrayList<>(levels);
        files.replaceAll(file -> file.withFrame(frame));
        MeshFile surface = boundary == null ? null : boundary.withFrame(frame);
        return new MeshResult(names, files, surface, mapGeometry, summary, details, verification, warnings, reusable);
    }

    /** Returns the map from a stack's image space to the mesh's coordinates. Throws if the two do not overlap. */
    Placement locateStack(Volume stack) {
        Placement placement = getFrame().getPlacementOf(stack.getGrid());
        GridOverlap.requireOverlap(getFinestFile().getView(), stack, placement);
        return placement;
    }

    @Internal
    public FileNames getFileNames() {
        return names;
    }

    /** The finest level. Throws for a mesh that is too large for memory. */
    public Mesh mesh() {
        return mesh(levels.size() - 1);
    }

    /** Level 0 is the coarsest. */
    public Mesh mesh(int level) {
        return levels.get(level).getMesh();
    }

    public int levels() {
        return levels.size();
    }

    /** The summary, then the other tables. */
    public List<Table> tables() {
        List<Table> tables = new ArrayList<>(details);
        if (verification.getTable().rows() > 0) {
            tables.add(verification.getTable().copy());
        }
        tables.add(0, summary.copy().fillColumn("status", warnings.isEmpty() ? "ok" : String.join(" ", warnings)));
        return tables;
    }

    /** One of the tables by its name, such as "objects". */
    public Table table(String name) {
        List<Table> tables = tables();
        return tables.stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("This mesh has no table \"" + name + "\". It has "
                        + tables.stream().map(Table::name).collect(Collectors.joining(", ")) + "."));
    }

    /** Saves silently, with the default options. */
    public SaveResult save(Path path) {
        return save(path, SaveOptions.DEFAULT, createSilentTask());
    }

    /**
     * Saves in the format of the extension; a format for surfaces gets the boundaries of a volume mesh's labels. With
     * <code>{label}</code> in the path, each object gets a file.
     */
    public SaveResult save(Path path, SaveOptions options, Task task) {
        int earlierCount = task.getWarnings().size();
        List<Path> files = save(path.toFile().getPath(), options, task);
        List<String> all = task.getWarnings();
        return new SaveResult(files, all.subList(earlierCount, all.size()));
    }

    /** As {@link #save(Path)}, without the warnings. */
    public void save(String path) {
        save(path, createSilentTask());
    }

    public void save(String path, Task task) {
        save(path, SaveOptions.DEFAULT, task);
    }

    /** Returns the files that hold the finest level. Warnings go to the task's monitor. */
    public List<Path> save(String path, SaveOptions options, Task task) {
        return new MeshSaver(path, options, task).saveResult(this);
    }

    /** Saves each table in a directory, as NAME.csv. */
    public void saveTables(Path directory) {
        saveTables(directory, createSilentTask());
    }

    public void saveTables(Path directory, Task task) {
        saveTables(directory.toFile().getPath(), task);
    }

    public void saveTables(String directory) {
        saveTables(directory, createSilentTask());
    }

    public void saveTables(String directory, Task task) {
        names.saveTables(tables(), directory, task);
    }

    /** False for a mesh that is too large, and stays in temporary files. */
    public boolean isInMemory() {
        return levels.get(0).isInMemory();
    }

    List<MeshFile> getLevelFiles() {
        return levels;
    }

    MeshFile getFinestFile() {
        return levels.get(levels.size() - 1);
    }

    MeshFile getSurfaceFile() {
        return boundary != null ? boundary : getFinestFile();
    }

    @Internal
    public static Task createSilentTask() {
        return new Task(Runtime.getRuntime().availableProcessors(), Monitor.SILENT);
    }
}
