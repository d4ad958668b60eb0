package org.meshj.fiji.view;

import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.RenderModels;
import org.meshj.pipeline.edit.ObjectEdits;
import org.meshj.pipeline.edit.ObjectLocator;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** The viewer's corrections of a mesh, with undo. Swing's thread calls it, and the meshing runs in the background. */
final class ObjectCorrections {
    private final ViewerHost host;
    private final SourceStack stack;
    private final Consumer<MeshResult> listener;

    /** The present mesh first. */
    private final Deque<MeshResult> history = new ArrayDeque<>();

    private boolean isBusy;

    /** The listener gets each mesh that replaces the present one. */
    ObjectCorrections(ViewerHost host, MeshResult mesh, SourceStack stack, Consumer<MeshResult> listener) {
        this.host = host;
        this.stack = stack;
        this.listener = listener;
        history.push(mesh);
    }

    void deleteObjects(Set<Integer> objects) {
        requireSelection(objects, 1, "Select the objects to delete.");
        applyEdit(locator -> ObjectEdits.NONE.withDeletion(findCentres(locator, objects)));
    }

    void mergeObjects(Set<Integer> objects) {
        requireSelection(objects, 2, "Select two or more objects, with Shift-click.");
        applyEdit(locator -> ObjectEdits.NONE.withMerge(findCentres(locator, objects)));
    }

    /** Splits at the points of the stack's multi-point selection, or without those at the object's necks. */
    void splitObject(Set<Integer> objects) {
        Roi roi = stack.image.getRoi();
        if (roi instanceof PointRoi && roi.size() > 1) {
            FloatPolygon points = roi.getFloatPolygon();
            int[] slices = IntStream.range(0, points.npoints)
                    .map(((PointRoi) roi)::getPointPosition)
                    .map(position -> stack.getSliceIndex(position > 0 ? position : stack.image.getCurrentSlice()))
                    .toArray();
            applyEdit(locator -> ObjectEdits.NONE.withSplit(IntStream.range(0, slices.length)
                    .mapToObj(index -> locator.getPosition(
                            Math.round(points.xpoints[index]), Math.round(points.ypoints[index]), slices[index]))
                    .toArray(double[][]::new)));
            return;
        }
        if (objects.size() != 1) {
            throw new InputException("Select one object, or mark its parts on the stack with the multi-point tool.");
        }
        int object = objects.iterator().next();
        applyEdit(locator -> {
            List<double[]> centres = locator.findBodyCentres(object);
            if (centres.size() < 2) {
                throw new InputException("Object " + object + " has no neck. Mark each part on the stack"
                        + " with the multi-point tool, and press Split again.");
            }
            return ObjectEdits.NONE.withSplit(centres.toArray(new double[0][]));
        });
    }

    /** Keeps the objects in ranges that have the syntax of the key {@code keep}. */
    void keepRanges(String ranges) {
        extractAgain("keep", (mesh, task) -> ranges);
    }

    void undoCorrection() {
        requireIdle();
        if (history.size() == 1) {
            throw new InputException("There is no correction to undo.");
        }
        history.pop();
        publishMesh();
    }

    private static void requireSelection(Set<Integer> objects, int minCount, String message) {
        if (objects.size() < minCount) {
            throw new InputException(message);
        }
    }

    private void requireIdle() {
        if (isBusy) {
            throw new InputException("The last correction is still being meshed.");
        }
    }

    private static double[][] findCentres(ObjectLocator locator, Set<Integer> objects) {
        return objects.stream()
                .map(object -> locator.findBodyCentres(object).get(0))
                .toArray(double[][]::new);
    }

    private void applyEdit(Function<ObjectLocator, ObjectEdits> edit) {
        extractAgain("edits", (mesh, task) -> edit.apply(RenderModels.createLocator(mesh, stack.volume.getGrid(), task))
                .toString());
    }

    private void extractAgain(String key, BiFunction<MeshResult, Task, String> value) {
        requireIdle();
        isBusy = true;
        MeshResult mesh = history.element();
        host.runInBackground(task -> {
            try {
                MeshResult corrected = host.extractAgain(mesh, stack, key, value.apply(mesh, task), task);
                SwingUtilities.invokeLater(() -> {
                    history.push(corrected);
                    publishMesh();
                });
            } finally {
                SwingUtilities.invokeLater(() -> isBusy = false);
            }
        });
    }

    private void publishMesh() {
        host.publishCorrection(history.element(), stack);
        listener.accept(history.element());
    }
}
