package org.meshj.fiji.view;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Volume;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.RenderModels;
import org.meshj.render.Camera;
import org.meshj.render.Renderer;
import org.meshj.render.Scene;
import org.meshj.render.StackSlicer;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** A mesh and its stack with a {@link RenderSettings}. The viewer and saved pictures both draw one. */
public final class MeshRendering {
    /** A volume mesh with more cells than this is too fine for its edges to be told apart. */
    private static final int MOST_CELLS_WITH_EDGES = 250_000;

    private static final int MOST_TRIANGLES_WITH_EDGES = 10_000;

    /** Of the picture's width and height. */
    private static final double FILLED = 0.9;

    final MeshResult result;
    final Scene scene;

    private final @Nullable Volume stack;
    private @Nullable StackSlicer slicer;
    private RenderSettings look;

    /** Until the scene has all of the look, as after a slice that could not be read. */
    private boolean isStale = true;

    /** Throws if the mesh or the stack lacks what the look asks for. */
    public MeshRendering(
            MeshResult mesh,
            Collection<MeshResult> context,
            @Nullable Volume stack,
            RenderSettings settings,
            Task task) {
        result = settings.getColour().addRequiredMap(mesh, task);
        scene = new Scene(RenderModels.of(result, context));
        this.stack = stack;
        this.look = settings;
        applySettings(settings, task);
    }

    RenderSettings getSettings() {
        return look;
    }

    /** As the look places it, for a picture of some size. */
    public Camera createCamera(Dimension size) {
        Camera camera = look.createCamera();
        double shorter = Math.min(size.width, size.height);
        double legend = scene.colouring == null ? 0 : RenderAnnotations.LEGEND_FRACTION;
        // A turn stays in the middle, so the legend's share is left free on both sides; but never over half in all.
        double width =
                Math.max(FILLED * size.width / shorter - (look.getFrameCount() > 0 ? 2 : 1) * legend, FILLED / 2);
        if (look.getFrameCount() > 0) {
            camera.fitToRotatingPoints(scene.getExtent(), width, FILLED * size.height / shorter);
        } else {
            camera.fitToPoints(scene.getExtent(), width, FILLED * size.height / shorter);
            camera.pan(legend / 2 * camera.span, 0);
        }
        look.positionCamera(camera);
        return camera;
    }

    /** Words and lines grow with the picture, so that a larger one is the same figure. */
    public BufferedImage draw(Camera camera, Dimension size, boolean isDraft, Task task) {
        double scale = RenderAnnotations.computeScale(size);
        int[] pixels =
                new Renderer(scene, camera, size.width, size.height, isDraft, task).render(Math.max(1, scale), task);
        BufferedImage picture = new BufferedImage(size.width, size.height, BufferedImage.TYPE_INT_RGB);
        picture.getRaster().setDataElements(0, 0, size.width, size.height, pixels);
        RenderAnnotations.draw(picture, scene, camera, look.showsAxes());
        return picture;
    }

    /** Redoes only what depends on the keys that differ. The colour must be one that the mesh offers. */
    void applySettings(RenderSettings next, Task task) {
        boolean isNew = isStale;
        isStale = true;
        int level = next.getLevel(result.levels());
        if (next.showsSlice() && slicer == null) {
            if (stack == null) {
                throw new InputException("slice needs the mesh's stack. Open it, or give its title or path as image=.");
            }
            slicer = new StackSlicer(stack, task);
        }
        scene.setLevel(level);
        if (isNew || next.differsIn(look, RenderKey.COLOUR, RenderKey.COLOUR_RANGE, RenderKey.LEVEL)) {
            scene.colouring = next.getColour().createColouring(result, level, task);
        }
        Mesh finest = scene.model.getFinestLevel();
        boolean isVolume = finest.corners() > Mesh.TRIANGLE;
        scene.smooth = next.isSmooth(!isVolume);
        scene.edges =
                next.showsEdges(finest.cellCount() < (isVolume ? MOST_CELLS_WITH_EDGES : MOST_TRIANGLES_WITH_EDGES));
        scene.background = next.getBackground();
        if (isNew
                || next.differsIn(look, RenderKey.CUT, RenderKey.CUT_AT, RenderKey.SLICE)
                || next.differsIn(look, RenderKey.HIDE, RenderKey.OPACITY, RenderKey.LEVEL)) {
            scene.cutAxis = next.getCutAxis();
            scene.cutAt = next.getCutPosition();
            scene.opacity = next.getOpacity();
            scene.slicer = next.showsSlice() ? slicer : null;
            scene.update(task);
        }
        look = next;
        isStale = false;
    }
}
