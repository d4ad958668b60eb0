package org.meshj.verify;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Hexahedra;
import org.meshj.geometry.Predicates;
import org.meshj.geometry.ProjectionPredicates;
import org.meshj.measure.SurfaceObjects;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** What is wrong with a mesh's connections and cells. A surface is judged label by label. Crossings are not sought. */
public final class MeshValidity implements SurfaceObjects.ManifoldDefects {
    private final Mesh mesh;
    private final BitSet leaking = new BitSet();
    private final BitSet branching = new BitSet();
    private final BitSet inverted = new BitSet();
    private boolean[] isPlain = new boolean[0];

    // Each fault is named by a place in the mesh's array of cells.
    private final IntArrayList open = new IntArrayList();
    private final IntArrayList nonManifold = new IntArrayList();
    private final IntArrayList misoriented = new IntArrayList();

    public MeshValidity(Mesh mesh, Task task) {
        this(
                PartitionWithHalo.ofWholeMesh(mesh),
                mesh.corners() == Mesh.TRIANGLE ? null : new CellFaces(mesh, task),
                task);
    }

    /** The faces are those of a volume mesh. */
    MeshValidity(PartitionWithHalo part, @Nullable CellFaces faces, Task task) {
        mesh = part.mesh;
        if (faces == null) {
            checkStars(part::ownsVertex, task);
        } else {
            checkFaces(part, faces, task);
        }
        task.forEachRange("Checking elements", part.localCellCount, this::findInverted);
    }

    /** Only for the connections at some vertices of a surface. */
    MeshValidity(Mesh surface, IntPredicate isChecked, Task task) {
        mesh = surface;
        checkStars(isChecked, task);
    }

    public boolean isClosed() {
        return open.isEmpty();
    }

    /** Whether cells meet two at a facet at most, and from opposite sides. */
    public boolean isConsistent() {
        return nonManifold.isEmpty() && misoriented.isEmpty();
    }

    /** Cells that are turned over or flat; of a surface, the triangles without area. */
    public BitSet getInvertedCells() {
        return inverted;
    }

    @Override
    public BitSet getOpenTriangles() {
        return leaking;
    }

    @Override
    public BitSet getNonManifoldTriangles() {
        return branching;
    }

    /** Of a surface: marks vertices at which no two triangles can cross. That spares most pairs the search. */
    boolean[] getInjectiveStarFlags() {
        return isPlain;
    }

    Map<Check, DefectCount> countDefects(IntUnaryOperator objectOfCell) {
        return countDefectsAtCorners(corner -> objectOfCell.applyAsInt(corner / mesh.corners()));
    }

    Map<Check, DefectCount> countDefectsAtCorners(IntUnaryOperator objectOfCorner) {
        Map<Check, DefectCount> counts = new EnumMap<>(Check.class);
        counts.put(Check.OPEN_EDGES, count(open.intStream(), objectOfCorner));
        counts.put(Check.NONMANIFOLD, count(nonManifold.intStream(), objectOfCorner));
        counts.put(Check.MISORIENTED, count(misoriented.intStream(), objectOfCorner));
        counts.put(Check.INVERTED_CELLS, count(inverted.stream().map(cell -> mesh.corners() * cell), objectOfCorner));
        return counts;
    }

    private DefectCount count(IntStream corners, IntUnaryOperator objectOfCorner) {
        DefectCount count = new DefectCount();
        corners.forEach(corner -> {
            int at = 3 * mesh.cells()[corner];
            count.add(objectOfCorner.applyAsInt(corner), Arrays.copyOfRange(mesh.points(), at, at + 3));
        });
        return count;
    }

    private void checkStars(IntPredicate isChecked, Task task) {
        IndexGroups stars = IndexGroups.ofRange(mesh.cells(), mesh.vertexCount());
        isPlain = new boolean[mesh.vertexCount()];
        Map<Integer, VertexStarDefects> ranges = Collections.synchronizedMap(new TreeMap<>());
        task.forEachRange("Checking edges", mesh.vertexCount(), (start, end) -> {
            VertexStarDefects faults = new VertexStarDefects(mesh, stars, isPlain);
            for (int vertex = start; vertex < end; vertex++) {
                if (isChecked.test(vertex)) {
                    faults.checkVertex(vertex);
                }
            }
            ranges.put(start, faults);
        });
        for (VertexStarDefects faults : ranges.values()) {
            open.addAll(faults.open);
            nonManifold.addAll(faults.nonManifold);
            misoriented.addAll(faults.misoriented);
            faults.leaking.intStream().forEach(leaking::set);
            faults.branching.intStream().forEach(branching::set);
        }
    }

    /** Of three equal faces, one has a mate that is not mated with it. */
    private void checkFaces(PartitionWithHalo part, CellFaces faces, Task task) {
        int perCell = CellFaces.getFacesPerCell(mesh.corners());
        int sides = faces.getEdgeCount();
        for (int face = 0; face < perCell * part.localCellCount; face++) {
            task.pollCancellation(face);
            int cell = faces.getCell(face);
            int mate = faces.getOppositeFace(face);
            if ((face == perCell * cell && repeatsVertex(cell)) || (mate >= 0 && faces.getOppositeFace(mate) != face)) {
                nonManifold.add(mesh.corners() * cell);
            } else if (mate >= 0 && part.precedes(cell, faces.getCell(mate))) {
                int place = faces.findLocalIndex(mate, faces.getVertex(face, 0));
                if (sides == 4
                        && (place < 0
                                || faces.getVertex(mate, place ^ 2) != faces.getVertex(face, 2)
                                || faces.findLocalIndex(mate, faces.getVertex(face, 1)) < 0
                                || faces.findLocalIndex(mate, faces.getVertex(face, 3)) < 0)) {
                    nonManifold.add(mesh.corners() * cell);
                } else if (faces.getVertex(mate, place + 1 == sides ? 0 : place + 1) == faces.getVertex(face, 1)) {
                    misoriented.add(mesh.corners() * cell);
                }
            }
        }
    }

    private boolean repeatsVertex(int cell) {
        for (int i = 1; i < mesh.corners(); i++) {
            for (int j = 0; j < i; j++) {
                if (mesh.vertex(cell, i) == mesh.vertex(cell, j)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void findInverted(int start, int end) {
        for (int cell = start; cell < end; cell++) {
            if (!isPositive(mesh.points(), mesh.cells(), mesh.corners() * cell)) {
                synchronized (inverted) {
                    inverted.set(cell);
                }
            }
        }
    }

    private boolean isPositive(double[] points, int[] cells, int at) {
        if (mesh.corners() == Mesh.TRIANGLE) {
            return ProjectionPredicates.findProjectionAxis(points, cells[at], cells[at + 1], cells[at + 2])
                    != ProjectionPredicates.DEGENERATE;
        }
        if (mesh.corners() == Mesh.TETRAHEDRON) {
            return Predicates.orient3d(points, cells[at], cells[at + 1], cells[at + 2], cells[at + 3]) > 0;
        }
        for (int corner = at; corner < at + Mesh.HEXAHEDRON; corner++) {
            int b = cells[Hexahedra.getAdjacentCorner(corner, 0)];
            int c = cells[Hexahedra.getAdjacentCorner(corner, 1)];
            if (Predicates.orient3d(points, cells[corner], b, c, cells[Hexahedra.getAdjacentCorner(corner, 2)]) <= 0) {
                return false;
            }
        }
        return true;
    }
}
