package org.meshj.extract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.mesh.Mesh;
import org.meshj.task.Heap;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** A method that makes several levels of detail from a closed isosurface, label by label. */
public abstract class MultiresolutionMesher implements Mesher {
    /** For the fine surface, its tree and the work on it. */
    private static final double BYTES_PER_TRIANGLE = 300;

    protected final Mesher contouring;
    protected final double error;
    protected final int levelCount;

    /** The contouring must give closed manifolds that are in memory. */
    protected MultiresolutionMesher(Mesher contouring, double error, int levelCount) {
        if (!(error > 0 && Double.isFinite(error)) || levelCount < 1) {
            throw new IllegalArgumentException(
                    "error is " + error + " and levelCount is " + levelCount + "; both must be finite and above 0.");
        }
        this.contouring = contouring;
        this.error = error;
        this.levelCount = levelCount;
    }

    /**
     * The levels of one label.
     *
     * @param share the label's part of all fine triangles
     * @param solid given for a gray stack
     */
    protected abstract LabelLevels createLevels(Isosurface surface, double share, @Nullable IsoVolume solid, Task task);

    /** After all labels: what the finest level misses. */
    protected List<String> findViolations(DetailLevel finest, MesherStatistics figures) {
        List<String> notes = new ArrayList<>();
        if (finest.distance > error) {
            notes.add("The surface is up to " + Numbers.formatExact(Numbers.round(finest.distance, 3))
                    + " from the isosurface, which misses error=" + Numbers.formatBrief(error) + ".");
        }
        return notes;
    }

    /** Logs statistics of the finest level that violate no guarantee. */
    protected void logStatistics(MesherStatistics figures, Task task) {}

    @Override
    public final Extraction extract(IsoVolume solid, Task task) {
        return mesh(contouring.extract(solid, task).getMesh(), solid.getGrid(), solid, task);
    }

    @Override
    public final Extraction extract(LabelVolume labels, Task task) {
        return mesh(contouring.extract(labels, task).getMesh(), labels.getGrid(), null, task);
    }

    private Extraction mesh(Mesh fine, Grid grid, @Nullable IsoVolume solid, Task task) {
        Heap.requireMemory(
                BYTES_PER_TRIANGLE * fine.cellCount(),
                "Remeshing " + Numbers.formatCount(fine.cellCount(), "triangle"),
                "Crop or bin the image");
        IndexGroups labels = IndexGroups.ofValues(fine.labels());
        DetailLevel[][] parts = new DetailLevel[levelCount][labels.getGroupCount()];
        LabelLevels[] made = new LabelLevels[labels.getGroupCount()];
        task.forEach("Remeshing", labels.getGroupCount(), label -> {
            Task own = labels.getGroupCount() == 1 ? task : task.withSingleThread();
            Isosurface surface = new Isosurface(
                    labels.getGroupCount() == 1 ? fine : fine.selectCells(labels.getMembers(label)), grid, task);
            if (solid != null) {
                surface.useFacetedVolumes(own);
            }
            made[label] = createLevels(surface, (double) surface.mesh.cellCount() / fine.cellCount(), solid, own);
            List<Mesh> meshes = made[label].meshes;
            for (int level = 0; level < levelCount; level++) {
                Arrays.fill(meshes.get(level).labels(), labels.getKey(label));
                parts[level][label] = new DetailLevel(
                        meshes.get(level), surface.envelope.computeHausdorffDistance(meshes.get(level), own));
            }
        });
        List<DetailLevel> levels = Arrays.stream(parts)
                .map(level -> new DetailLevel(
                        Mesh.concatenate(
                                Mesh.TRIANGLE,
                                Arrays.stream(level).map(part -> part.mesh).collect(Collectors.toList())),
                        Arrays.stream(level)
                                .mapToDouble(part -> part.distance)
                                .max()
                                .orElse(0)))
                .collect(Collectors.toList());
        List<String> notes = Arrays.stream(made)
                .flatMap(label -> label.notes.stream())
                .distinct()
                .collect(Collectors.toList());
        DetailLevel finest = levels.get(levelCount - 1);
        MesherStatistics figures = percentages(made, finest.mesh.cellCount());
        logStatistics(figures, task);
        return Extraction.ofLevels(levels)
                .withStatistics(figures)
                .withNotes(notes)
                .withNotes(findViolations(finest, figures));
    }

    private static MesherStatistics percentages(LabelLevels[] labels, int triangles) {
        Map<String, Integer> sums = new LinkedHashMap<>();
        for (LabelLevels label : labels) {
            label.counts.forEach((column, count) -> sums.merge(column, count, Integer::sum));
        }
        MesherStatistics figures = MesherStatistics.NONE;
        for (Map.Entry<String, Integer> sum : sums.entrySet()) {
            figures = figures.withColumn(sum.getKey(), 100.0 * sum.getValue() / triangles);
        }
        return figures;
    }
}
