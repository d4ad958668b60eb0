package org.meshj.mesh.tetrahedron;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.equalsAsInt;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getFace;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.FaceMatcher;
import org.meshj.mesh.Mesh;
import org.meshj.task.Block;
import org.meshj.task.BlockScheduler;
import org.meshj.task.Task;

/**
 * Labelled tetrahedra that know their neighbours and can be changed, in flat arrays.
 *
 * <p>Corners and faces are numbered as {@link TetrahedronCorners} says. Vertices keep their numbers;
 * those of released cells are used again. A complex may be a part of another, as {@link ParallelBlockEditor} says.
 */
public final class TetComplex {
    public static final int NONE = CellFaces.NONE;

    /** The label of cells that only close the complex, and whose shape means nothing. */
    public static final int OUTSIDE = Mesh.BORDER;

    /** The home of a vertex without a place. */
    static final int EVERYWHERE = -2;

    private static final int REMOVED = -1;

    private double[] points;
    private int vertexCount;

    // All that holds numbers of cells, which CellOrder may change.
    int[] cellOfVertex;
    int[] vertices;
    int[] oppositeFaces;
    int[] labels;
    int[] marks;
    int cellLimit;
    final IntArrayList released = new IntArrayList();

    private int lastMark;
    private int[] queue = new int[64];
    private final FaceMatcher matcher = new FaceMatcher();

    /** Once the complex has been divided: into what, and the home of each vertex. */
    @Nullable
    private BlockScheduler blocks;

    private int[] homes = new int[0];

    /** Only a part has one. */
    @Nullable
    private final Block block;

    private final VertexIndexPool spares = new VertexIndexPool();

    /** An empty complex with room for about so many cells. */
    public TetComplex(int cells) {
        int room = Math.max(64, cells);
        points = new double[3 * (room / 5)];
        cellOfVertex = new int[room / 5];
        vertices = new int[getCornerCount(room)];
        oppositeFaces = new int[getCornerCount(room)];
        labels = new int[room];
        marks = new int[room];
        block = null;
    }

    /** A linked copy of a mesh, with room for so many cells. */
    TetComplex(Mesh mesh, CellFaces faces, int room, Task task) {
        vertexCount = mesh.vertexCount();
        cellLimit = mesh.cellCount();
        cellOfVertex = new int[vertexCount + (room - cellLimit) / 5 + 1];
        points = Arrays.copyOf(mesh.points(), 3 * cellOfVertex.length);
        vertices = Arrays.copyOf(mesh.cells(), getCornerCount(room));
        oppositeFaces = new int[getCornerCount(room)];
        labels = Arrays.copyOf(mesh.labels(), room);
        marks = new int[room];
        block = null;
        Arrays.fill(cellOfVertex, NONE);
        task.withSingleThread().forEachRange("Linking tetrahedra", faces.getFaceCount(), (start, end) -> {
            for (int corner = start; corner < end; corner++) {
                oppositeFaces[corner] = faces.getOppositeFace(corner);
                cellOfVertex[vertices[corner]] = getCell(corner);
            }
        });
    }

    private TetComplex(TetComplex whole, Block block) {
        points = whole.points;
        cellOfVertex = whole.cellOfVertex;
        vertexCount = whole.vertexCount;
        vertices = whole.vertices;
        oppositeFaces = whole.oppositeFaces;
        labels = whole.labels;
        marks = whole.marks;
        cellLimit = whole.cellLimit;
        lastMark = whole.lastMark;
        homes = whole.homes;
        this.block = block;
    }

    /** The coordinates, which may be changed. Adding a vertex can replace the array. */
    public double[] getPoints() {
        return points;
    }

    /** All vertices have numbers below this. Some of these numbers may have no cell. */
    public int getVertexCount() {
        return vertexCount;
    }

    /** All cells have numbers below this. */
    public int getCellLimit() {
        return cellLimit;
    }

    public boolean hasCell(int cell) {
        return marks[cell] != REMOVED;
    }

    /** Whether the cell exists and is not {@link #OUTSIDE}. */
    public boolean isInside(int cell) {
        return marks[cell] != REMOVED && labels[cell] != OUTSIDE;
    }

    public int getVertex(int corner) {
        return vertices[corner];
    }

    /** One of a face's three vertices, which run counterclockwise as seen from inside its cell. */
    public int getFaceVertex(int face, int i) {
        return vertices[face - getLocalIndex(face) + getFaceCorner(getLocalIndex(face), i)];
    }

    /** As {@link #getFaceVertex}, but from and to a corner's place in its cell. */
    public static int getFaceCorner(int place, int i) {
        return CellFaces.getInnerTetrahedronCorner(place, i);
    }

    /** The same face in the neighbouring cell, or {@link #NONE}. */
    public int getOppositeFace(int face) {
        return oppositeFaces[face];
    }

    /** The cell beyond the face at a place, or {@link #NONE}. */
    public int getNeighbour(int cell, int place) {
        return getCell(oppositeFaces[getFace(cell, place)]);
    }

    public int getLabel(int cell) {
        return labels[cell];
    }

    public void setLabel(int cell, int label) {
        labels[cell] = label;
    }

    /** Some cell at a vertex, or {@link #NONE}. */
    public int getIncidentCell(int vertex) {
        return cellOfVertex[vertex];
    }

    /** The cell's corner at a vertex, or {@link #NONE}. It has no branch, which could not be predicted. */
    public int findCorner(int cell, int vertex) {
        int first = TetrahedronCorners.getCorner(cell, 0);
        int second = equalsAsInt(vertices[first + 1], vertex);
        int third = equalsAsInt(vertices[first + 2], vertex);
        int fourth = equalsAsInt(vertices[first + 3], vertex);
        return (first + second + 2 * third + 3 * fourth)
                | ((equalsAsInt(vertices[first], vertex) | second | third | fourth) - 1);
    }

    /** In a part, it throws {@link OutOfBlockException} if no number is left. */
    public int addVertex(double[] point) {
        int vertex = peekNextVertex();
        if (block == null) {
            growVertices(++vertexCount);
        } else if (spares.isExhausted()) {
            throw new OutOfBlockException();
        } else {
            spares.takeNext();
            homes[vertex] = block.getCentreBucket();
        }
        System.arraycopy(point, 0, points, 3 * vertex, 3);
        cellOfVertex[vertex] = NONE;
        if (blocks != null) {
            homes[vertex] = computeBucket(blocks, points, vertex);
        }
        return vertex;
    }

    /** The number of the vertex that is added next. Those that follow have greater ones. */
    public int peekNextVertex() {
        return block == null || spares.isExhausted() ? vertexCount : spares.peekNext();
    }

    /** Takes back the newest vertices, from a number on. No cell may use them. */
    public void truncateVertices(int firstGone) {
        if (block == null) {
            vertexCount = firstGone;
        }
        spares.releaseFrom(firstGone);
    }

    /** False in a part that has no number for a new vertex, or too few for so many new cells. */
    public boolean hasCapacity(int cellCount) {
        return block == null || (released.size() >= cellCount && !spares.isExhausted());
    }

    /** Throws {@link OutOfBlockException} if this is a part without numbers for so many new cells. */
    public void requireCells(int count) {
        if (block != null && released.size() < count) {
            throw new OutOfBlockException();
        }
    }

    public boolean ownsBucket(int home) {
        return block == null || block.containsBucket(home) || home == EVERYWHERE;
    }

    public boolean ownsVertex(int vertex) {
        return block == null || ownsBucket(homes[vertex]);
    }

    public boolean ownsCell(int cell) {
        int first = TetrahedronCorners.getCorner(cell, 0);
        return ownsVertex(vertices[first])
                && ownsVertex(vertices[first + 1])
                && ownsVertex(vertices[first + 2])
                && ownsVertex(vertices[first + 3]);
    }

    /**
     * The mate of an owned cell's face, which must have one. It throws {@link OutOfBlockException} if that is not
     * owned.
     */
    public int crossFace(int face) {
        int mate = oppositeFaces[face];
        if (!ownsVertex(vertices[mate])) {
            throw new OutOfBlockException();
        }
        return mate;
    }

    /** Adds a cell without neighbours. */
    public int addCell(int a, int b, int c, int d, int label) {
        if (released.isEmpty()) {
            growCells(cellLimit + 1L);
        }
        int cell = released.isEmpty() ? cellLimit++ : released.popInt();
        int first = TetrahedronCorners.getCorner(cell, 0);
        vertices[first] = a;
        vertices[first + 1] = b;
        vertices[first + 2] = c;
        vertices[first + 3] = d;
        oppositeFaces[first] = NONE;
        oppositeFaces[first + 1] = NONE;
        oppositeFaces[first + 2] = NONE;
        oppositeFaces[first + 3] = NONE;
        labels[cell] = label;
        marks[cell] = 0;
        cellOfVertex[a] = cell;
        cellOfVertex[b] = cell;
        cellOfVertex[c] = cell;
        cellOfVertex[d] = cell;
        return cell;
    }

    /** Adds a cell of a face's vertices and an apex on the inner side of that face. */
    public int addCone(int face, int apex, int label) {
        return addCell(getFaceVertex(face, 0), getFaceVertex(face, 1), getFaceVertex(face, 2), apex, label);
    }

    public void linkFaces(int face, int mate) {
        oppositeFaces[face] = mate;
        if (mate != NONE) {
            oppositeFaces[mate] = face;
        }
    }

    /**
     * Puts newly added cells in the place of old ones with the same outer faces. The old ones are removed, and can be
     * {@linkplain #restoreCell restored} until they are {@linkplain #releaseCell released}.
     */
    public void replaceCells(IntArrayList old, IntArrayList added) {
        matcher.reset(getCornerCount(old.size() + added.size()));
        for (int i = 0; i < old.size(); i++) {
            removeCell(old.getInt(i));
        }
        for (int i = 0; i < getCornerCount(old.size()); i++) {
            int mate = oppositeFaces[getFace(old.getInt(getCell(i)), getLocalIndex(i))];
            if (mate != NONE && hasCell(getCell(mate))) {
                match(mate);
            }
        }
        for (int i = 0; i < getCornerCount(added.size()); i++) {
            int face = getFace(added.getInt(getCell(i)), getLocalIndex(i));
            linkFaces(face, match(face));
            cellOfVertex[vertices[face]] = getCell(face);
        }
    }

    /** Merges a vertex, given by its star, into a neighbour. The cells that have both are released. */
    public void mergeVertex(IntArrayList star, int into) {
        cellOfVertex[vertices[star.getInt(0)]] = NONE;
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            int other = findCorner(getCell(corner), into);
            if (other != NONE) {
                linkFaces(oppositeFaces[corner], oppositeFaces[other]);
                releaseCell(getCell(corner));
            }
        }
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            if (hasCell(getCell(corner))) {
                vertices[corner] = into;
                for (int k = 0; k < 4; k++) {
                    cellOfVertex[vertices[getSibling(corner, k)]] = getCell(corner);
                }
            }
        }
    }

    /** Takes a cell out, and leaves its neighbours' links to be mended. */
    public void removeCell(int cell) {
        marks[cell] = REMOVED;
        for (int corner = TetrahedronCorners.getCorner(cell, 0);
                corner <= TetrahedronCorners.getCorner(cell, 3);
                corner++) {
            if (cellOfVertex[vertices[corner]] == cell) {
                cellOfVertex[vertices[corner]] = NONE;
            }
        }
    }

    /** Puts a removed cell back, once all later changes are undone. */
    public void restoreCell(int cell) {
        marks[cell] = 0;
        for (int corner = TetrahedronCorners.getCorner(cell, 0);
                corner <= TetrahedronCorners.getCorner(cell, 3);
                corner++) {
            linkFaces(corner, oppositeFaces[corner]);
            cellOfVertex[vertices[corner]] = cell;
        }
    }

    /** Frees the number of a cell that nothing refers to any more. */
    public void releaseCell(int cell) {
        marks[cell] = REMOVED;
        released.add(cell);
    }

    /** A mark that no cell has. Marks last until the next one is asked for, as {@link #collectStar} does. */
    public int createMark() {
        if (lastMark == Integer.MAX_VALUE) {
            clearMarks();
        }
        return ++lastMark;
    }

    private void clearMarks() {
        Arrays.setAll(marks, cell -> Math.min(0, marks[cell]));
        lastMark = 0;
    }

    public void setMark(int cell, int mark) {
        marks[cell] = mark;
    }

    public boolean hasMark(int cell, int mark) {
        return marks[cell] == mark;
    }

    /** Lists the corners at a vertex that cells surround. */
    public void collectStar(int vertex, IntArrayList corners) {
        int mark = createMark();
        int[] found = queue;
        found[0] = cellOfVertex[vertex];
        if (block != null && !(ownsVertex(vertex) && ownsCell(found[0]))) {
            throw new OutOfBlockException();
        }
        marks[found[0]] = mark;
        int count = 1;
        for (int i = 0; i < count; i++) {
            if (count + 3 > found.length) {
                found = Arrays.copyOf(found, 2 * found.length);
                queue = found;
            }
            int corner = findCorner(found[i], vertex);
            found[i] = corner;
            // Every neighbour is written, and one that was seen before is then overwritten.
            for (int other = 1; other < 4; other++) {
                int cell = getCell(crossFace(getSibling(corner, other)));
                found[count] = cell;
                count += 1 - equalsAsInt(marks[cell], mark);
                marks[cell] = mark;
            }
        }
        corners.clear();
        corners.addElements(0, found, 0, count);
    }

    private int match(int face) {
        return matcher.matchFace(
                vertices[getSibling(face, 1)], vertices[getSibling(face, 2)], vertices[getSibling(face, 3)], face);
    }

    private void growCells(long needed) {
        if (block != null) {
            throw new IllegalStateException(
                    "A part cannot grow to " + needed + " tetrahedra; call requireCells first.");
        }
        if (needed > labels.length) {
            long wanted = Math.max(needed, labels.length * 3L / 2);
            Mesh.requireCapacity((double) wanted, 40, () -> "The growing mesh", "Choose a coarser mesh");
            int room = (int) wanted;
            vertices = Arrays.copyOf(vertices, getCornerCount(room));
            oppositeFaces = Arrays.copyOf(oppositeFaces, getCornerCount(room));
            labels = Arrays.copyOf(labels, room);
            marks = Arrays.copyOf(marks, room);
        }
    }

    private void growVertices(int needed) {
        if (needed > cellOfVertex.length) {
            int room = Math.max(needed, cellOfVertex.length + cellOfVertex.length / 2);
            cellOfVertex = Arrays.copyOf(cellOfVertex, room);
            points = Arrays.copyOf(points, 3 * room);
            homes = blocks == null ? homes : Arrays.copyOf(homes, room);
        }
    }

    static int computeBucket(BlockScheduler blocks, double[] points, int vertex) {
        return Double.isNaN(points[3 * vertex]) ? EVERYWHERE : blocks.getBucket(points, vertex);
    }

    void setBuckets(BlockScheduler divided, int[] ofVertices) {
        blocks = divided;
        homes = ofVertices;
    }

    int getBucket(int vertex) {
        return homes[vertex];
    }

    /** Sets aside so many unused numbers, for parts. */
    void reserveIndices(long cellCount, long vertexNumbers) {
        long newCells = Math.max(0, cellCount - released.size());
        growCells(cellLimit + newCells);
        cellLimit += (int) newCells;
        for (int cell = cellLimit - 1; cell >= cellLimit - newCells; cell--) {
            releaseCell(cell);
        }
        int newVertices = Math.toIntExact(Math.max(0, vertexNumbers - spares.indices.size()));
        growVertices(vertexCount + newVertices);
        vertexCount += newVertices;
        for (int vertex = vertexCount - 1; vertex >= vertexCount - newVertices; vertex--) {
            cellOfVertex[vertex] = NONE;
            spares.indices.add(vertex);
        }
        // Leaves a part a billion marks, far more than a block can use.
        if (lastMark > Integer.MAX_VALUE / 2) {
            clearMarks();
        }
    }

    /** A part with some of the reserved numbers. */
    TetComplex createPart(Block owner, int cellCount, int vertexNumbers) {
        TetComplex part = new TetComplex(this, owner);
        VertexIndexPool.moveLast(cellCount, released, part.released);
        spares.lendIndices(vertexNumbers, part.spares);
        return part;
    }

    /** Takes the numbers that a part has left, and gives its new vertices their homes. */
    void mergePart(TetComplex part) {
        released.addAll(part.released);
        spares.reclaimIndices(
                part.spares, vertex -> homes[vertex] = computeBucket(Objects.requireNonNull(blocks), points, vertex));
        lastMark = Math.max(lastMark, part.lastMark);
    }
}
