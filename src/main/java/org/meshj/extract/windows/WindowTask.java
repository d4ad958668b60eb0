package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.extract.windows.store.LabelTiles;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.extract.windows.store.WorkDirectory;
import org.meshj.geometry.Cube;
import org.meshj.mesh.PointIndexer;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** The work on one window: a pure function from the blocks of the phase before, or from tiles, to new blocks. */
final class WindowTask implements Serializable {
    private static final long serialVersionUID = 1L;

    private final WindowLayout layout;
    private final WindowOptions options;
    private final WorkDirectory work;

    WindowTask(WindowLayout layout, WindowOptions options, WorkDirectory work) {
        this.layout = layout;
        this.options = options;
        this.work = work;
    }

    static String getFilePrefix(int phase) {
        return "phase" + phase + "-";
    }

    /** A block as a phase left it. */
    ByteBuffer readBlock(int phase, int[] block) {
        return work.readEntry(
                getFilePrefix(phase) + layout.getWindow(phase, block) + ".bin", layout.getLocalIndex(phase, block));
    }

    /** Does nothing if the window's file exists. Returns true. */
    boolean processWindow(int phase, int window, Task task) {
        String name = getFilePrefix(phase) + window + ".bin";
        if (!work.hasFile(name)) {
            int[] first = layout.getFirstBlock(phase, window);
            work.writeEntries(name, phase == 0 ? start(first, task) : resume(phase, first, task));
        }
        return true;
    }

    private List<ByteBuffer> start(int[] first, Task task) {
        return process(
                () -> new InitialTetrahedralization(
                                layout,
                                new UniformCubeOctree(layout, new LabelTiles(layout, work), first),
                                new ResidualTiles(layout, work).readWindow(first))
                        .build(first, task),
                first,
                task);
    }

    private List<ByteBuffer> resume(int phase, int[] first, Task task) {
        List<ByteBuffer> stored = new ArrayList<>();
        List<StoredBlock> blocks = new ArrayList<>();
        for (int place = 0; place < Cube.CORNERS; place++) {
            int[] block = WindowLayout.getBlock(first, place);
            stored.add(layout.hasBlock(block) ? readBlock(phase - 1, block) : ByteBuffer.allocate(0));
            if (layout.hasBlock(block)) {
                blocks.add(new StoredBlock(stored.get(place)));
            }
        }
        if (blocks.stream().noneMatch(block -> block.hasUnsettled)) {
            return stored;
        }
        return process(() -> join(blocks, task), first, task);
    }

    private WindowMesh join(List<StoredBlock> blocks, Task task) {
        WindowMesh.Builder parts = new WindowMesh.Builder();
        PointIndexer numbers = new PointIndexer(parts.points);
        blocks.forEach(block -> block.addTo(parts, numbers));
        return parts.build(layout, task);
    }

    /** A window that got no cell under the promised angle hands on none: if need be, it is done again with care. */
    private List<ByteBuffer> process(Supplier<WindowMesh> input, int[] first, Task task) {
        WindowMesh mesh = input.get();
        if (!new WindowSchedule(mesh, layout, options).runUnconstrained(task)) {
            mesh = input.get();
            new WindowSchedule(mesh, layout, options).runWithAngleConstraint(task);
        }
        mesh.deactivateFinishedVertices();
        return store(mesh, first);
    }

    /** A cell goes to the window's block that is nearest to its centroid. */
    private List<ByteBuffer> store(WindowMesh mesh, int[] first) {
        TetComplex cells = mesh.cells;
        int[] places = new int[cells.getCellLimit()];
        for (int cell = 0; cell < places.length; cell++) {
            places[cell] = cells.isInside(cell) ? 0 : Cube.CORNERS;
            for (int axis = 0; axis < 3 && cells.isInside(cell); axis++) {
                double sum = 0;
                for (int corner = getCorner(cell, 0); corner < getCorner(cell + 1, 0); corner++) {
                    sum += cells.getPoints()[3 * cells.getVertex(corner) + axis];
                }
                places[cell] |= (sum / PER_CELL > (first[axis] + 1) * layout.block * layout.side[axis] ? 1 : 0) << axis;
            }
        }
        IndexGroups byPlace = IndexGroups.ofRange(places, Cube.CORNERS + 1);
        return IntStream.range(0, Cube.CORNERS)
                .mapToObj(place -> StoredBlock.serialize(mesh, byPlace.getMembers(place)))
                .collect(Collectors.toList());
    }
}
