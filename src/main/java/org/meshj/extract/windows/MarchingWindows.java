package org.meshj.extract.windows;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.Extraction;
import org.meshj.extract.Mesher;
import org.meshj.extract.MesherStatistics;
import org.meshj.extract.PiecewiseMeasurements;
import org.meshj.extract.windows.store.FaceCentres;
import org.meshj.extract.windows.store.LabelTiles;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.extract.windows.store.WorkDirectory;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.region.LevelSet;
import org.meshj.mesh.Mesh;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/**
 * Compact tetrahedra for a label stack of any size. Every label keeps the pieces, tunnels and cavities of its voxels,
 * connected through faces, and no interface moves by more than the error.
 *
 * <p>Each object keeps its volume. A mesh that is too large for the heap, or from a cluster, stays in its folder.
 */
public final class MarchingWindows implements Mesher {
    /** In degrees. No dihedral angle is nearer to 0° or to 180°, unless the voxels are very tall. */
    public static final double MIN_DIHEDRAL_ANGLE = 10;

    /** For a mesh in memory, with its surfaces. */
    private static final double BYTES_PER_CELL = 250;
    /** For a window that is dense with interfaces. */
    private static final double BYTES_PER_VOXEL = 330;

    private final WindowOptions options;
    private final @Nullable Path folder;

    /** The folder keeps the blocks, so that a run can be resumed; without one they go when they are not needed. */
    public MarchingWindows(WindowOptions options, @Nullable Path folder) {
        this.options = options;
        this.folder = folder;
    }

    @Override
    public Extraction extract(IsoVolume solid, Task task) {
        return mesh(solid.asLabel(), LevelSet.of(solid), false, task);
    }

    @Override
    public Extraction extract(LabelVolume labels, Task task) {
        return mesh(labels, LevelSet.of(labels), true, task);
    }

    private Extraction mesh(LabelVolume labels, @Nullable LevelSet levelSet, boolean byLabel, Task task) {
        Grid grid = labels.getGrid();
        if (Math.max(grid.nx(), Math.max(grid.ny(), grid.nz())) > FaceCentres.MAX_VOXELS) {
            throw new InputException("\"" + labels.getName() + "\" has " + grid.nx() + " x " + grid.ny() + " x "
                    + grid.nz() + " voxels; method=windows takes at most " + FaceCentres.MAX_VOXELS
                    + " along an axis. Crop it.");
        }
        WorkDirectory work = new WorkDirectory(folder != null ? folder : temporaryFolder());
        // A run that is killed politely, as by Ctrl-C, cleans up too.
        Thread cleaner = new Thread(work::deleteAll);
        boolean keepsFiles = folder != null;
        try {
            if (folder == null) {
                Runtime.getRuntime().addShutdownHook(cleaner);
            }
            double windowBytes = BYTES_PER_VOXEL * Math.pow(options.window, 3);
            Task limited = task.withMaxThreads(
                    (int) (Heap.getAvailableBytes(task.getThreadCount() * windowBytes) / windowBytes));
            Task reading = limited.withClusterIfSerializable(
                    levelSet != null ? levelSet : labels,
                    "This machine reads the image itself, since it has denoised or edited it.");
            WindowLayout layout = openDirectory(work, labels, levelSet, reading);
            WindowTask windows = new WindowTask(layout, options, work);
            int first = firstPhaseLeft(work);
            if (first == 0) {
                writeTiles(layout, work, labels, levelSet, reading);
            }
            march(first, layout, windows, work, limited);
            Extraction result = handOver(new PartitionAssembly(layout, windows, work, byLabel, limited), task);
            keepsFiles |= !(result.getView() instanceof Mesh);
            return result;
        } catch (OutOfMemoryError e) {
            // A window's need depends on what is in it, so that no estimate could refuse it beforehand.
            throw Heap.createOutOfMemoryException(e, "Lower window");
        } finally {
            if (!keepsFiles) {
                work.deleteAll();
                Runtime.getRuntime().removeShutdownHook(cleaner);
            }
        }
    }

    /** Blocks that were started from the voxels alone are finished that way, since their box and residuals differ. */
    private WindowLayout openDirectory(WorkDirectory work, LabelVolume labels, @Nullable LevelSet levelSet, Task task) {
        WindowLayout layout = new WindowLayout(labels.getGrid(), options.window, levelSet);
        String image = folder == null ? "" : LabelTiles.computeFingerprint(labels, layout, task);
        if (folder != null && levelSet != null) {
            if (work.holdsImage(image)) {
                work.open(image, options.formatKeys());
                logResuming(WorkDirectory.StoredState.OLDER_BLOCKS, task);
                return new WindowLayout(labels.getGrid(), options.window, null);
            }
            image += " " + ResidualTiles.computeFingerprint(levelSet, layout, task);
        }
        logResuming(work.open(image, options.formatKeys()), task);
        return layout;
    }

    private static void writeTiles(
            WindowLayout layout, WorkDirectory work, LabelVolume labels, @Nullable LevelSet levelSet, Task task) {
        LabelTiles tiles = new LabelTiles(layout, work);
        task.map("Cutting the image", layout.blocks[2], (layer, own) -> tiles.writeLayer(labels, layer, own));
        if (levelSet != null && layout.hasLevelSet) {
            ResidualTiles gains = new ResidualTiles(layout, work);
            task.map(
                    "Measuring the level set",
                    layout.blocks[2],
                    (layer, own) -> gains.writeLayer(levelSet, layer, own));
        }
    }

    private void logResuming(WorkDirectory.StoredState found, Task task) {
        if (found != WorkDirectory.StoredState.NOTHING) {
            task.log("Resuming in " + folder + ".");
        }
        if (found == WorkDirectory.StoredState.OLDER_BLOCKS) {
            task.log("An earlier version of MeshJ began this directory, and did not keep volumes and angles as well. "
                    + "For the best mesh, empty it and run again.");
        }
    }

    private static int firstPhaseLeft(WorkDirectory work) {
        int next = WindowLayout.PHASES;
        while (next > 0 && !work.hasFile(doneMark(next - 1))) {
            next--;
        }
        return next;
    }

    private static void march(int first, WindowLayout layout, WindowTask windows, WorkDirectory work, Task task) {
        for (int next = first; next < WindowLayout.PHASES; next++) {
            int phase = next;
            task.map(
                    "Windows, phase " + (phase + 1) + " of " + WindowLayout.PHASES,
                    layout.getWindowCount(phase),
                    (window, own) -> windows.processWindow(phase, window, own));
            work.writeEntries(doneMark(phase), Collections.emptyList());
            if (phase == 0) {
                work.deleteFiles("tiles-");
                work.deleteFiles("gains-");
            } else {
                work.deleteFiles(WindowTask.getFilePrefix(phase - 1));
            }
        }
    }

    private static Extraction handOver(PartitionAssembly assembly, Task task) {
        PartitionedMesh mesh = assembly.mesh;
        if (task.hasCluster()
                || mesh.cellCount() > Mesh.MAX_CELL_COUNT
                || !Heap.fits(BYTES_PER_CELL * mesh.cellCount())) {
            PiecewiseMeasurements measured = new PiecewiseMeasurements(
                    assembly.tables, (IntUnaryOperator & Serializable) mesh::getObject, assembly.parts);
            return Extraction.of(mesh).withStatistics(MesherStatistics.NONE.withMeasured(measured));
        }
        int[] objects =
                IntStream.range(0, mesh.cellCount()).map(mesh::getObject).toArray();
        PiecewiseMeasurements measured = new PiecewiseMeasurements(assembly.tables, cell -> objects[cell], null);
        return Extraction.of(mesh.loadMesh(task)).withStatistics(MesherStatistics.NONE.withMeasured(measured));
    }

    private static String doneMark(int phase) {
        return "phase" + phase + ".done";
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("meshj-");
        } catch (IOException e) {
            throw new InputException(
                    "Cannot create a temporary directory: " + e.getMessage() + ". Give work=FOLDER.", e);
        }
    }
}
