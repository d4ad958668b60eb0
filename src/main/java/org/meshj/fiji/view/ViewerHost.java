package org.meshj.fiji.view;

import java.awt.Component;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.Task;

/** What the viewer needs of the commands and the workspace. */
public interface ViewerHost {
    /** Returns the names of the other meshes in the workspace. */
    List<String> listOtherMeshes();

    /** Returns the meshes that a value of the key {@code context} names. */
    List<MeshResult> findContext(String names, MeshResult mesh, Task task);

    /** Repeats the extraction of {@code mesh} with a value appended to its key {@code edits} or {@code keep}. */
    MeshResult extractAgain(MeshResult mesh, SourceStack stack, String key, String appendedValue, Task task);

    /** Makes a corrected mesh that of the workspace and the table windows, and records its extraction. */
    void publishCorrection(MeshResult mesh, SourceStack stack);

    /** Runs long work off Swing's thread. Esc stops it, and ImageJ shows its errors. */
    void runInBackground(Consumer<Task> work);

    ExportActions createExportActions(ViewerFrame frame, String context);

    /** The buttons for saving. Each gets the settings that are displayed, with their camera. */
    interface ExportActions {
        void savePicture(Component parent, RenderSettings displayed);

        void saveMesh(Component parent, RenderSettings displayed);

        void createTurntable(RenderSettings displayed);

        void saveMovie(Component parent, List<ViewerFrame> frames, RenderSettings displayed);

        /** Opens the objects as a label stack, with colours as 0xRRGGBB by label. */
        void showLabels(Map<Integer, Integer> colours);
    }
}
