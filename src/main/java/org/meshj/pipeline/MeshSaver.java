package org.meshj.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.io.mesh.MeshFile;
import org.meshj.io.mesh.MeshFormat;
import org.meshj.measure.CellIntensities;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.solver.MeshSides;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** Writes the mesh of a result to the files that a path template names. */
final class MeshSaver {
    private final MeshFormat format;
    private final SaveOptions options;
    private final String template;
    private final Task task;

    MeshSaver(String template, SaveOptions options, Task task) {
        format = MeshFormat.of(template);
        this.template = template;
        this.options = options;
        this.task = task;
    }

    /** Returns the files that hold the finest level. */
    List<Path> saveResult(MeshResult result) {
        options.checkFormat(format, result.getCornerCount());
        ColourChoice colour = options.colour;
        if (!format.supportsMaps()
                && !result.maps().isEmpty()
                && !(format.supportsColours() && colour.findMap().isPresent())) {
            task.log("That format has no place for maps. They are saved in .vtu, .vtk and .ply.");
        }
        boolean hasCornerColours = format == MeshFormat.GLB || (format.supportsColours() && !colour.isLabel());
        if (!hasCornerColours && !colour.isLabel()) {
            task.log("That format has no place for colour. It goes into .ply and .glb, and into pictures.");
        }
        MeshResult saved = hasCornerColours ? colour.addRequiredMap(result, task) : result;
        UnaryOperator<MeshFile> resize = createResizing(saved.getFinestFile());
        List<Path> paths = new ArrayList<>();
        for (int level = template.contains(FileNames.LEVEL) ? 0 : saved.levels() - 1; level < saved.levels(); level++) {
            MeshFile file = addIntensities(selectCells(saved, level));
            file = resize.apply(hasCornerColours ? colour.addCornerColours(saved, file, task) : file);
            options.solver.reportSettings(file, options.scale, task);
            paths = writeLevel(file, saved.getFileNames(), template.replace(FileNames.LEVEL, Integer.toString(level)));
        }
        return paths;
    }

    /** Returns the scaling for {@code print_size}, which all levels and objects share. */
    private UnaryOperator<MeshFile> createResizing(MeshFile finest) {
        if (options.printSize == 0) {
            return file -> file;
        }
        MeshSides sides = new MeshSides(finest.getView());
        double maxExtent = Math.max(sides.getExtent(0), Math.max(sides.getExtent(1), sides.getExtent(2)));
        if (maxExtent == 0) {
            throw new InputException("print_size cannot scale a mesh whose bounding box has extent 0.");
        }
        double factor = options.printSize / maxExtent;
        task.note("print_size=" + Numbers.formatBrief(options.printSize) + " saved the mesh as "
                + IntStream.range(0, 3)
                        .mapToObj(axis -> Numbers.formatBrief(Numbers.round(factor * sides.getExtent(axis), 4)))
                        .collect(Collectors.joining(" x "))
                + " mm, at " + Numbers.formatBrief(factor) + " mm per " + finest.getUnit() + ".");
        return file -> file.scaleToMillimetres(factor);
    }

    /** Returns a level, or the boundary surface of a volume mesh if the format holds only triangles. */
    private MeshFile selectCells(MeshResult result, int level) {
        MeshFile file = result.getLevelFiles().get(level);
        if (format.supportsVolumeCells() || result.getCornerCount() == Mesh.TRIANGLE) {
            return file;
        }
        if (result.getSurfaceFile().getMesh().corners() != Mesh.TRIANGLE) {
            throw new InputException("The elements bound no surface. Save them in a format such as .vtu.");
        }
        return result.getSurfaceFile();
    }

    private MeshFile addIntensities(MeshFile file) {
        if (options.intensity == null) {
            return file;
        }
        // Labels and hexahedra are made of whole voxels.
        boolean interpolates = file.getColours() == null && file.getView().corners() != Mesh.HEXAHEDRON;
        return file.withIntensities(
                CellIntensities.of(file.getView(), file.getFrame().align(options.intensity), interpolates, task));
    }

    private List<Path> writeLevel(MeshFile file, FileNames names, String path) {
        List<Path> files = new ArrayList<>();
        if (path.contains(FileNames.LABEL)) {
            IndexGroups objects = file.groupCellsByObject();
            for (int object = 0; object < objects.getGroupCount(); object++) {
                task.reportProgress("Saving", (double) object / objects.getGroupCount());
                files.add(names.resolveMeshPath(path, objects.getKey(object)));
                writeFile(file.selectObject(objects.getKey(object), objects.getMembers(object)), files.get(object));
            }
            task.log(
                    "Saved " + Numbers.formatCount(objects.getGroupCount(), "file") + ", the first as " + files.get(0));
        } else {
            task.reportProgress("Saving", 0);
            files.add(names.resolvePath("save", path));
            writeFile(file, files.get(0));
            task.log("Saved " + files.get(0));
        }
        return files;
    }

    private void writeFile(MeshFile file, Path target) {
        format.write(options.solver.addModel(file, task), options.scale, options.isSecondOrder, target, task);
    }
}
