package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/** Tells for each labelled cell which connected object of the image it stands for, and can make that its label. */
final class ObjectLabels {
    private static final int UNKNOWN = 0;

    private final TetComplex cells;
    private final ImageTopology image;
    private final TetrahedronComponents components;

    /** At first only for the cells that cover a voxel of their label. */
    private final int[] objectOfCell;

    private final Int2IntOpenHashMap objectOfComponent = new Int2IntOpenHashMap();
    private final IntOpenHashSet merged = new IntOpenHashSet();

    /** By object. */
    private final IntArrayList trueLabels = new IntArrayList();

    ObjectLabels(TetComplex cells, ImageTopology image, VoxelCover cover, Task task) {
        this.cells = cells;
        this.image = image;
        components = new TetrahedronComponents(cells, task);
        objectOfCell = new int[cells.getCellLimit()];
        trueLabels.size(image.regions.getComponents().getCount() + 1);
        for (int piece = 0; piece + 1 < trueLabels.size(); piece++) {
            trueLabels.set(piece + 1, image.regions.getComponents().getLabel(piece));
        }
        for (int voxel = 0; voxel < image.regions.getVoxelCount(); voxel++) {
            task.pollCancellation(voxel);
            int label = image.regions.getLabel(voxel);
            if (label != 0
                    && objectOfCell[cover.getCell(voxel)] == UNKNOWN
                    && cells.getLabel(cover.getCell(voxel)) == label) {
                addCovering(cover.getCell(voxel), image.getObject(voxel));
            }
        }
    }

    private void addCovering(int cell, int object) {
        objectOfCell[cell] = object;
        int component = components.getComponent(cell);
        objectOfComponent.putIfAbsent(component, object);
        if (objectOfComponent.get(component) != object) {
            merged.add(component);
        }
    }

    boolean areConnectedAndDisjoint() {
        return merged.isEmpty() && new IntOpenHashSet(objectOfComponent.values()).size() == objectOfComponent.size();
    }

    /** Gives each labelled cell the number of its object as its label. */
    void assignObjectLabels(Task task) {
        IntArrayList reached = IntArrayList.toList(IntStream.range(0, objectOfCell.length)
                .filter(cell -> objectOfCell[cell] != UNKNOWN && merged.contains(components.getComponent(cell))));
        spread(reached, true, task);
        spread(reached, false, task);
        for (int cell = 0; cell < objectOfCell.length; cell++) {
            if (cells.isInside(cell) && cells.getLabel(cell) != 0) {
                int component = components.getComponent(cell);
                cells.setLabel(
                        cell,
                        merged.contains(component) ? objectOfCell[cell] : objectOf(component, cells.getLabel(cell)));
            }
        }
    }

    /** A component that covers no voxel is an object of its own. */
    private int objectOf(int component, int label) {
        if (objectOfComponent.putIfAbsent(component, trueLabels.size()) == UNKNOWN) {
            trueLabels.add(label);
        }
        return objectOfComponent.get(component);
    }

    void restoreImageLabels() {
        for (int cell = 0; cell < cells.getCellLimit(); cell++) {
            if (cells.isInside(cell)) {
                cells.setLabel(cell, getImageLabel(cells.getLabel(cell)));
            }
        }
    }

    int getImageLabel(int label) {
        return label == TetComplex.OUTSIDE ? label : trueLabels.getInt(label);
    }

    /** Whether two of some objects have one label. */
    boolean haveSameLabel(int[] objects) {
        return objects.length > 1
                && Arrays.stream(objects).map(this::getImageLabel).distinct().count() < objects.length;
    }

    /** From the cells that know their object, through their components; at first only as far as the image agrees. */
    private void spread(IntArrayList reached, boolean asksImage, Task task) {
        for (int i = 0; i < getCornerCount(reached.size()); i++) {
            task.pollCancellation(i);
            int cell = reached.getInt(getCell(i));
            int next = cells.getNeighbour(cell, getLocalIndex(i));
            if (objectOfCell[next] == UNKNOWN
                    && cells.getLabel(next) == cells.getLabel(cell)
                    && (!asksImage
                            || image.findNearestObject(CellGeometry.computeCentroid(cells, next), cells.getLabel(next))
                                    == objectOfCell[cell])) {
                objectOfCell[next] = objectOfCell[cell];
                reached.add(next);
            }
        }
    }
}
