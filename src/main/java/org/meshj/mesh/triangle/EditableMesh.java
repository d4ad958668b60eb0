package org.meshj.mesh.triangle;

import static org.meshj.geometry.Triangles.getCorner;
import static org.meshj.geometry.Triangles.getTriangle;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.Mesh;

/**
 * Triangles that can be added, changed and removed, and that know those around each vertex. Any number of them may meet
 * at an edge, as walls between labels do. Each carries a tag, such as its wall or its cap.
 *
 * <p>A corner is a place in {@link #cells}, and also names the edge that starts there. No edit renumbers anything.
 */
public final class EditableMesh {
    /** No corner or vertex; also the first vertex of a removed triangle. */
    public static final int NONE = -1;

    private double[] points;
    private int[] cells;
    private int[] tags;
    private int vertexCount;
    private int triangleCount;

    /** The corners at each vertex, as linked lists. */
    private int[] firstCorner;

    private int[] nextCorner;

    /** Edits these arrays in place until it outgrows them. */
    public EditableMesh(double[] points, int[] cells, int[] tags) {
        this.points = points;
        this.cells = cells;
        this.tags = tags;
        vertexCount = points.length / 3;
        firstCorner = new int[vertexCount];
        nextCorner = new int[cells.length];
        link();
    }

    /** May be longer than the vertices need, and is replaced as the mesh grows. */
    public double[] getPoints() {
        return points;
    }

    /** May be longer than the triangles need, and is replaced as the mesh grows. */
    public int[] getCells() {
        return cells;
    }

    /** With those that no triangle uses any more. */
    public int getVertexCount() {
        return vertexCount;
    }

    /** With the removed ones. */
    public int getTriangleCount() {
        return triangleCount;
    }

    public boolean isRemoved(int triangle) {
        return cells[getCorner(triangle, 0)] == NONE;
    }

    public int getTag(int triangle) {
        return tags[triangle];
    }

    public int getVertex(int triangle, int place) {
        return cells[getCorner(triangle, place)];
    }

    public int[] getVertices(int triangle) {
        return Arrays.copyOfRange(cells, getCorner(triangle, 0), getCorner(triangle + 1, 0));
    }

    public int getCornerVertex(int corner) {
        return cells[corner];
    }

    /** The next vertex of a corner's triangle, where its edge ends. */
    public int getNextVertex(int corner) {
        return cells[Triangles.getNextCorner(corner)];
    }

    public int getPreviousVertex(int corner) {
        return cells[Triangles.getPreviousCorner(corner)];
    }

    /** The third vertex of a corner's triangle, if it has {@code other}; else {@link #NONE}. */
    public int getApex(int corner, int other) {
        int after = getNextVertex(corner);
        int before = getPreviousVertex(corner);
        return after == other ? before : before == other ? after : NONE;
    }

    /** Starts the list of a vertex's corners. They rise until it is edited; then the latest come first. */
    public int getFirstCorner(int vertex) {
        return firstCorner[vertex];
    }

    /** Goes on in that list, which {@link #NONE} ends. */
    public int getNextCorner(int corner) {
        return nextCorner[corner];
    }

    /** An edge from one vertex to another, or {@link #NONE}. In an oriented manifold there is at most one. */
    public int findHalfedge(int from, int to) {
        int corner = firstCorner[from];
        while (corner != NONE && getNextVertex(corner) != to) {
            corner = nextCorner[corner];
        }
        return corner;
    }

    /** The edge that runs against another. */
    public int getTwin(int edge) {
        return findHalfedge(getNextVertex(edge), cells[edge]);
    }

    /** In a closed, oriented manifold: the next corner at the same vertex, counterclockwise. */
    public int rotateCorner(int corner) {
        return findHalfedge(cells[corner], getPreviousVertex(corner));
    }

    /**
     * Writes the point of the next vertex without adding it, so that triangles can be tried with it.
     *
     * @return the number that the vertex would have
     */
    public int stageVertex(double[] point) {
        points = DoubleArrays.grow(points, 3 * vertexCount + 3);
        moveVertex(vertexCount, point);
        return vertexCount;
    }

    public int addVertex(double[] point) {
        stageVertex(point);
        firstCorner = IntArrays.grow(firstCorner, vertexCount + 1);
        firstCorner[vertexCount] = NONE;
        return vertexCount++;
    }

    public void moveVertex(int vertex, double[] point) {
        System.arraycopy(point, 0, points, 3 * vertex, 3);
    }

    public double[] getPoint(int vertex) {
        return Arrays.copyOfRange(points, 3 * vertex, 3 * vertex + 3);
    }

    public int addTriangle(int a, int b, int c, int tag) {
        int triangle = triangleCount++;
        cells = IntArrays.grow(cells, 3 * triangleCount);
        nextCorner = IntArrays.grow(nextCorner, 3 * triangleCount);
        tags = IntArrays.grow(tags, triangleCount);
        cells[getCorner(triangle, 0)] = NONE;
        setTriangle(triangle, a, b, c, tag);
        return triangle;
    }

    public void setTriangle(int triangle, int a, int b, int c, int tag) {
        removeTriangle(triangle);
        attach(getCorner(triangle, 0), a);
        attach(getCorner(triangle, 1), b);
        attach(getCorner(triangle, 2), c);
        tags[triangle] = tag;
    }

    /** Replaces all triangles, and keeps the vertices. */
    public void setTriangles(int[] newCells, int[] newTags) {
        cells = newCells;
        tags = newTags;
        nextCorner = new int[cells.length];
        link();
    }

    public void removeTriangle(int triangle) {
        if (!isRemoved(triangle)) {
            for (int place = 0; place < 3; place++) {
                detach(getCorner(triangle, place));
            }
            cells[getCorner(triangle, 0)] = NONE;
        }
    }

    /** Hands a vertex's triangles to another, and removes those that had both. The caller guards the topology. */
    public void mergeVertex(int from, int to) {
        for (int corner = firstCorner[from]; corner != NONE; corner = firstCorner[from]) {
            if (getApex(corner, to) == NONE) {
                detach(corner);
                attach(corner, to);
            } else {
                removeTriangle(getTriangle(corner));
            }
        }
    }

    /** The triangles that are not removed, rising. */
    public int[] getLiveTriangles() {
        return IntStream.range(0, triangleCount)
                .filter(triangle -> !isRemoved(triangle))
                .toArray();
    }

    /** A copy of the live triangles, with their tags as labels. Every vertex keeps its number, used or not. */
    public Mesh toMesh() {
        int[] live = getLiveTriangles();
        int[] liveCells = new int[3 * live.length];
        for (int i = 0; i < live.length; i++) {
            System.arraycopy(cells, getCorner(live[i], 0), liveCells, getCorner(i, 0), 3);
            live[i] = tags[live[i]];
        }
        return new Mesh(Mesh.TRIANGLE, Arrays.copyOf(points, 3 * vertexCount), liveCells, live);
    }

    private void link() {
        triangleCount = tags.length;
        Arrays.fill(firstCorner, NONE);
        for (int corner = cells.length - 1; corner >= 0; corner--) {
            attach(corner, cells[corner]);
        }
    }

    private void attach(int corner, int vertex) {
        cells[corner] = vertex;
        nextCorner[corner] = firstCorner[vertex];
        firstCorner[vertex] = corner;
    }

    private void detach(int corner) {
        int vertex = cells[corner];
        if (firstCorner[vertex] == corner) {
            firstCorner[vertex] = nextCorner[corner];
            return;
        }
        int before = firstCorner[vertex];
        while (nextCorner[before] != corner) {
            before = nextCorner[before];
        }
        nextCorner[before] = nextCorner[corner];
    }
}
