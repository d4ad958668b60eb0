package org.meshj.pipeline;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.meshj.image.Grid;
import org.meshj.io.mesh.MeshFile;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.edit.ObjectLocator;
import org.meshj.pipeline.solid.LabelChoice;
import org.meshj.render.RenderModel;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** Turns meshes into what the renderer shows. */
public final class RenderModels {
    private RenderModels() {}

    /** Throws for a mesh that is not in memory. */
    public static RenderModel of(MeshResult result) {
        return of(result.getLevelFiles());
    }

    /** Returns the model of a surface, with the surfaces of other meshes around it. */
    public static RenderModel of(MeshResult result, Collection<MeshResult> context) {
        if (!context.isEmpty() && result.getCornerCount() != Mesh.TRIANGLE) {
            throw new InputException(
                    "context needs a surface as mesh. View the surface, with the volume mesh as its context.");
        }
        RenderModel model = of(result);
        for (MeshResult other : context) {
            if (other.getSurfaceFile().getMesh().corners() != Mesh.TRIANGLE) {
                throw new InputException("context names a mesh whose elements bound no surface.");
            }
            model = model.withContext(ofSurface(other), result.getFrame().getTransformFrom(other.getFrame()));
        }
        return model;
    }

    /** Returns a locator for the objects of a result, on the grid of its stack. */
    public static ObjectLocator createLocator(MeshResult result, Grid grid, Task task) {
        MeshFile surface = result.getSurfaceFile();
        return new ObjectLocator(surface.getMesh(), surface.getCellObjects(), grid, task);
    }

    /** The surfaces of a result's labels or objects, at its finest level. */
    public static RenderModel ofSurface(MeshResult result) {
        return of(result.getSurfaceFile());
    }

    static RenderModel of(MeshFile file) {
        return of(Collections.singletonList(file));
    }

    /** Tests for the labels of a list such as "1,5-9"; an empty one has none. */
    public static IntPredicate parseLabelList(String key, String list) {
        return list.trim().isEmpty() ? label -> false : LabelChoice.parse(key, list)::contains;
    }

    private static RenderModel of(List<MeshFile> files) {
        return new RenderModel(
                files.get(0).getUnit(),
                files.stream().map(MeshFile::getMesh).collect(Collectors.toList()),
                files.stream().map(MeshFile::getCellObjects).collect(Collectors.toList()),
                files.get(files.size() - 1).getColours());
    }
}
