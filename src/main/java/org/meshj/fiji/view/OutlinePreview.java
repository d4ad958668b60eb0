package org.meshj.fiji.view;

import ij.ImageListener;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.RoiListener;
import ij.gui.ShapeRoi;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.keys.KeyPreview;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.input.InputStack;
import org.meshj.pipeline.solid.SlicePreview;
import org.meshj.pipeline.solid.StackDefaults;
import org.meshj.task.CancelledException;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;

/** Draws the outlines of what keys select on the displayed slice. It works in the background, first roughly. */
public final class OutlinePreview implements KeyPreview, ImageListener, RoiListener {
    /** Neighbours mostly have labels that follow each other, so these hues lie far apart in turn. */
    private static final int HUES = 11;

    /** Makes the job and the stack that keys stand for, or throws. */
    public interface JobFactory {
        MeshJob<?> createJob(List<String> words, InputStack source, Task task);

        InputStack createSource(List<String> words, Task task);
    }

    private final ImagePlus image;
    private final JobFactory subject;

    /** Rises with each request, which cancels those before it. */
    private final AtomicInteger latest = new AtomicInteger();

    /** It has one thread at most, which alone uses the survey. */
    private final Executor worker = new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());

    private @Nullable StackDefaults survey;
    private String surveyedKeys = "";

    private @Nullable Listener listener;
    private List<String> words = Collections.emptyList();
    private boolean draws;
    private String shown = "";
    private boolean hasDrawn;
    private @Nullable Overlay original;

    public OutlinePreview(ImagePlus image, JobFactory subject) {
        this.image = image;
        this.subject = subject;
    }

    @Override
    public void update(List<String> newWords, boolean isDrawn, Listener newListener) {
        if (listener == null) {
            ImagePlus.addImageListener(this);
            Roi.addRoiListener(this);
        }
        listener = newListener;
        words = newWords;
        draws = isDrawn;
        refresh();
    }

    @Override
    public void stop() {
        ImagePlus.removeImageListener(this);
        Roi.removeRoiListener(this);
        listener = null;
        shown = "";
        latest.incrementAndGet();
        erase();
    }

    @Override
    public void imageUpdated(ImagePlus updated) {
        SwingUtilities.invokeLater(this::refresh);
    }

    @Override
    public void roiModified(@Nullable ImagePlus edited, int kind) {
        SwingUtilities.invokeLater(this::refresh);
    }

    @Override
    public void imageOpened(ImagePlus opened) {
        // Only one image is watched.
    }

    @Override
    public void imageClosed(ImagePlus closed) {
        // The run will say that there is no image.
    }

    private void refresh() {
        Listener told = listener;
        if (told == null || image.getProcessor() == null) {
            return;
        }
        Roi selection = image.getRoi();
        String state = words + " " + draws + " " + image.getCurrentSlice() + " " + threshold()
                + (selection == null ? "" : selection.getBounds() + " " + selection.getLength());
        if (!state.equals(shown)) {
            shown = state;
            PreviewRequest look = new PreviewRequest(told);
            if (!draws) {
                erase();
                told.onMessage("");
            }
            worker.execute(look::computePreview);
        }
    }

    private String threshold() {
        return image.getProcessor().getMinThreshold() + " "
                + image.getProcessor().getMaxThreshold();
    }

    private void erase() {
        if (hasDrawn) {
            image.setOverlay(original);
            hasDrawn = false;
        }
    }

    private void draw(List<Roi> outlines) {
        if (!hasDrawn) {
            original = image.getOverlay();
            hasDrawn = true;
        }
        Overlay overlay = original == null ? new Overlay() : original.duplicate();
        outlines.forEach(overlay::add);
        overlay.selectable(false);
        image.setOverlay(overlay);
    }

    /** The edges between pixels of different labels, as one shape for each hue. */
    private static List<Roi> outlinesOf(int[] labels, int width) {
        Map<Integer, Path2D> paths = new TreeMap<>();
        for (int pixel = 0; pixel < labels.length; pixel++) {
            int x = pixel % width;
            int y = pixel / width;
            for (int side = 0; side < 4 && labels[pixel] != 0; side++) {
                int step = 2 * (side % 2) - 1;
                boolean isUpright = side < 2;
                int next = isUpright ? (x + step < 0 || x + step == width ? -1 : pixel + step) : pixel + step * width;
                if (next < 0 || next >= labels.length || labels[next] != labels[pixel]) {
                    Path2D path = paths.computeIfAbsent(Math.floorMod(labels[pixel], HUES), hue -> new Path2D.Float());
                    path.moveTo(isUpright ? x + side % 2 : x, isUpright ? y : y + side % 2);
                    path.lineTo(isUpright ? x + side % 2 : x + 1, isUpright ? y + 1 : y + side % 2);
                }
            }
        }
        List<Roi> outlines = new ArrayList<>();
        paths.forEach((hue, path) -> {
            Roi outline = new ShapeRoi(path);
            outline.setStrokeColor(Color.getHSBColor((4f * hue - 2) / HUES, 0.8f, 1));
            outlines.add(outline);
        });
        return outlines;
    }

    /** One state of the dialog and the image, as it was when it was made. */
    private final class PreviewRequest implements Monitor {
        private final int number = latest.incrementAndGet();
        private final List<String> keys = words;
        private final boolean isDrawn = draws;
        private final int slice = (image.getNSlices() > 1 ? image.getZ() : image.getT()) - 1;
        private final String threshold = threshold();
        private final Listener told;

        PreviewRequest(Listener told) {
            this.told = told;
        }

        @Override
        public boolean isCancelled() {
            return latest.get() != number;
        }

        void computePreview() {
            try {
                Task task = new Task(Prefs.getThreads(), this);
                task.checkCancelled();
                InputStack source = subject.createSource(keys, task);
                StackDefaults stack = surveyOf(source, task);
                if (isDrawn) {
                    SlicePreview preview =
                            subject.createJob(keys, source, task).createPreview(source, stack, slice, task);
                    show(preview.computeApproximate(task), "A rough look; refining...");
                    show(preview.computeExact(task), "");
                }
            } catch (InputException | OutOfMemoryError e) {
                post(() -> {
                    erase();
                    told.onMessage(isDrawn ? "Near this slice: " + e.getMessage() : "");
                });
            } catch (CancelledException e) {
                // A later request follows.
            }
        }

        private StackDefaults surveyOf(InputStack source, Task task) {
            String stackKeys = source.getKeys() + " " + threshold;
            StackDefaults stack =
                    survey != null && surveyedKeys.equals(stackKeys) ? survey : new StackDefaults(source, task);
            if (!surveyedKeys.equals(stackKeys)) {
                SwingUtilities.invokeLater(() -> told.onStatistics(stack));
            }
            survey = stack;
            surveyedKeys = stackKeys;
            return stack;
        }

        private void show(int[] labels, String message) {
            List<Roi> outlines = outlinesOf(labels, image.getWidth());
            post(() -> {
                draw(outlines);
                told.onMessage(message);
            });
        }

        /** While a slider is dragged, a late picture is better than none. */
        private void post(Runnable change) {
            SwingUtilities.invokeLater(() -> {
                if (listener != null && draws) {
                    change.run();
                }
            });
        }
    }
}
