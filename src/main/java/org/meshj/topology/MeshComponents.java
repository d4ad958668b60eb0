package org.meshj.topology;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.meshj.task.Task;

/**
 * The connected components of the vertices, polygons or volume cells of a mesh. Components are numbered from 0, in an
 * order that does not depend on the thread count.
 */
public final class MeshComponents {
    /** The component of an element that is excluded. */
    public static final int NONE = -1;

    private static final String STAGE = "Finding connected components";

    private final int[] componentOfElement;
    private final IntArrayList firstElements = new IntArrayList();
    private final IntArrayList vertexCounts = new IntArrayList();

    /** Supplies the vertices of the polygons of a surface. */
    public interface PolygonReader {
        /** Writes the vertex indices of a polygon, or returns false to exclude it. */
        boolean readVertices(int polygon, int[] vertices);
    }

    private MeshComponents(int elementCount) {
        componentOfElement = new int[elementCount];
    }

    /**
     * Returns the components of the vertices that triangles connect, in the order of their first vertices. An unused
     * vertex is a component by itself.
     */
    public static MeshComponents ofVertices(int vertexCount, int[] triangles, Task task) {
        UnionFind sets = new UnionFind(vertexCount);
        for (int triangle = 0; triangle < triangles.length / 3; triangle++) {
            task.pollCancellation(triangle);
            sets.union(triangles[3 * triangle], triangles[3 * triangle + 1]);
            sets.union(triangles[3 * triangle], triangles[3 * triangle + 2]);
        }
        return ofSets(sets, vertexCount);
    }

    /**
     * Returns the face-connected components of volume cells, in the order of their first cells.
     *
     * @param connectedCell for the face {@code facesPerCell * cell + i}, the cell that it connects to, or a negative
     *     number; called concurrently
     */
    public static MeshComponents ofCells(int cellCount, int facesPerCell, IntUnaryOperator connectedCell, Task task) {
        UnionFind sets = new UnionFind(cellCount);
        // Adjacent cells have close indices, so the parallel unions within each range leave few faces to one thread.
        IntArrayList deferredFaces = task.withoutProgress().collect(STAGE, cellCount, (start, end, deferred) -> {
            for (int cell = start; cell < end; cell++) {
                for (int face = facesPerCell * cell; face < facesPerCell * (cell + 1); face++) {
                    int neighbour = connectedCell.applyAsInt(face);
                    if (neighbour >= end) {
                        deferred.add(face);
                    } else if (neighbour > cell) {
                        sets.union(cell, neighbour);
                    }
                }
            }
        });
        for (int i = 0; i < deferredFaces.size(); i++) {
            task.pollCancellation(i);
            int face = deferredFaces.getInt(i);
            sets.union(face / facesPerCell, connectedCell.applyAsInt(face));
        }
        return ofSets(sets, cellCount);
    }

    /**
     * Returns the components of polygons that have equal labels and share a vertex, ordered by label and then by first
     * polygon. Different labels may share vertices.
     */
    public static MeshComponents ofPolygons(
            int[] labels, int cornerCount, int vertexCount, PolygonReader reader, Task task) {
        MeshComponents components = new MeshComponents(labels.length);
        IndexGroups byLabel = IndexGroups.ofValues(labels);
        UnionFind sets = new UnionFind(labels.length);
        int[] firstPolygonOfVertex = new int[vertexCount];
        Arrays.fill(firstPolygonOfVertex, NONE);
        // Until a polygon has its component, its entry counts the vertices that it is the first of its label to use.
        int[] newVertexCounts = components.componentOfElement;
        int[] vertices = new int[cornerCount];
        for (int position = 0; position < labels.length; position++) {
            task.pollCancellation(position);
            int polygon = byLabel.getMember(position);
            if (!reader.readVertices(polygon, vertices)) {
                components.componentOfElement[polygon] = NONE;
                continue;
            }
            for (int vertex : vertices) {
                int first = firstPolygonOfVertex[vertex];
                if (first != NONE && labels[first] == labels[polygon]) {
                    sets.union(first, polygon);
                } else {
                    firstPolygonOfVertex[vertex] = polygon;
                    newVertexCounts[polygon]++;
                }
            }
        }
        for (int position = 0; position < labels.length; position++) {
            task.pollCancellation(position);
            int polygon = byLabel.getMember(position);
            if (newVertexCounts[polygon] != NONE) {
                components.assignComponent(polygon, sets.find(polygon), newVertexCounts[polygon]);
            }
        }
        return components;
    }

    private static MeshComponents ofSets(UnionFind sets, int elementCount) {
        MeshComponents components = new MeshComponents(elementCount);
        for (int element = 0; element < elementCount; element++) {
            components.assignComponent(element, sets.find(element), 0);
        }
        return components;
    }

    private void assignComponent(int element, int root, int newVertexCount) {
        if (root == element) {
            componentOfElement[element] = firstElements.size();
            firstElements.add(element);
            vertexCounts.add(newVertexCount);
        } else {
            componentOfElement[element] = componentOfElement[root];
            vertexCounts.elements()[componentOfElement[root]] += newVertexCount;
        }
    }

    public int getComponentCount() {
        return firstElements.size();
    }

    public int getComponent(int element) {
        return componentOfElement[element];
    }

    /** Returns the component of each element, without a copy. */
    public int[] getComponents() {
        return componentOfElement;
    }

    /** Returns the lowest element index in a component. */
    public int getFirstElement(int component) {
        return firstElements.getInt(component);
    }

    /** Returns the number of distinct vertices in a component; defined only for {@link #ofPolygons}. */
    public int getVertexCount(int component) {
        return vertexCounts.getInt(component);
    }
}
