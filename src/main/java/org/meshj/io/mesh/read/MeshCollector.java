package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;
import org.meshj.image.CoordinateFrame;
import org.meshj.io.mesh.MeshFile;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointMap;
import org.meshj.task.Numbers;

/**
 * Gathers what a reader finds, and keeps the cells of the highest dimension. Its lists grow with the data, never by
 * what a header claims.
 */
final class MeshCollector {
    final DoubleArrayList points = new DoubleArrayList();
    final GroupLabels groups;

    /** These describe the cells that are added next. */
    int label = 1;

    double intensity = Double.NaN;

    CoordinateFrame frame;

    private final MeshTokenizer input;
    private final IntArrayList cells = new IntArrayList();
    private final IntArrayList labels = new IntArrayList();

    private final FloatArrayList intensities = new FloatArrayList();
    private final Int2IntOpenHashMap colours = new Int2IntOpenHashMap();
    private final Int2ObjectMap<int[]> polygonAtCorner = new Int2ObjectLinkedOpenHashMap<>();
    private final Map<String, DoubleArrayList> maps = new LinkedHashMap<>();
    private int corners = Mesh.TRIANGLE;
    private int leftOut;
    private int collapsedFaceCount;
    private boolean hasIntensities;
    private boolean hasHigherOrder;

    MeshCollector(MeshTokenizer input) {
        this.input = input;
        groups = new GroupLabels(input);
        frame = input.readFrameComment();
    }

    int getVertexCount() {
        return points.size() / 3;
    }

    int getCellCount() {
        return labels.size();
    }

    void addCoordinate(double value) {
        points.add(requireFinite(value));
    }

    double requireFinite(double coordinate) {
        if (!Double.isFinite(coordinate)) {
            throw input.createFormatError("a coordinate is " + coordinate);
        }
        return coordinate;
    }

    /** A vertex's number from 0, if there are so many. The file counts from {@code first}. */
    int checkVertexIndex(int vertex, int first, int count) {
        if (vertex < first || vertex - first >= count) {
            throw input.createFormatError(
                    "an element has vertex " + vertex + ", and there are only " + count + ", counted from " + first);
        }
        return vertex - first;
    }

    void setColour(int red, int green, int blue) {
        colours.put(label, ((red & 0xff) << 16) | ((green & 0xff) << 8) | (blue & 0xff));
    }

    /** Vertices come in rising order; those that are passed over get NaN. */
    void setMap(String name, int vertex, double value) {
        DoubleArrayList values = maps.computeIfAbsent(name, unused -> new DoubleArrayList());
        while (values.size() < vertex) {
            values.add(Double.NaN);
        }
        values.add(value);
    }

    void setIntensity(int cell, double value) {
        intensities.set(cell, (float) value);
        hasIntensities = true;
    }

    /** As a fan of triangles for now: a file may give the points after the faces. */
    void addPolygon(int[] listedVertices) {
        if (listedVertices.length < Mesh.TRIANGLE) {
            throw input.createFormatError("a face has fewer than three vertices");
        }
        int[] vertices = removeRepeatedCorners(listedVertices);
        collapsedFaceCount += vertices.length < Mesh.TRIANGLE ? 1 : 0;
        if (vertices.length > Mesh.TRIANGLE && corners == Mesh.TRIANGLE) {
            polygonAtCorner.put(cells.size(), vertices);
        }
        for (int i = 2; i < vertices.length; i++) {
            addCell(new int[] {vertices[0], vertices[i - 1], vertices[i]}, Mesh.TRIANGLE);
        }
    }

    /** Every second triangle of a strip is reversed, so that all have one orientation. */
    void addStrip(int[] vertices) {
        for (int i = 2; i < vertices.length; i++) {
            addPolygon(new int[] {vertices[i - 2], vertices[i - 1 + i % 2], vertices[i - i % 2]});
        }
    }

    /** The corners come first among the vertices. */
    void addCell(CellShape type, int[] vertices) {
        if (type.dimension == 3 && type != CellShape.TETRAHEDRON && type != CellShape.HEXAHEDRON) {
            throw input.createUnsupportedError(
                    "has " + type.name().toLowerCase(Locale.ROOT) + "s",
                    "MeshJ reads triangles, tetrahedra or hexahedra");
        }
        int count = type == CellShape.POLYGON ? vertices.length : type.corners;
        hasHigherOrder |= type.dimension > 1 && vertices.length > count;
        if (type.dimension == 3) {
            addCell(vertices, count);
        } else if (type.dimension == 2) {
            addPolygon(Arrays.copyOf(vertices, count));
        } else {
            leftOut++;
        }
    }

    /** Replaces the vertices from {@code firstVertex} on by {@code oldIndices}, which must include all used ones. */
    void reorderVertices(int firstVertex, int[] oldIndices) {
        int[] newIndices = IntStream.range(0, getVertexCount()).toArray();
        double[] oldPoints = points.toDoubleArray();
        points.size(3 * firstVertex);
        for (int oldIndex : oldIndices) {
            newIndices[oldIndex] = getVertexCount();
            points.addElements(points.size(), oldPoints, 3 * oldIndex, 3);
        }
        cells.replaceAll((int vertex) -> newIndices[vertex]);
        polygonAtCorner.values().forEach(polygon -> Arrays.setAll(polygon, corner -> newIndices[polygon[corner]]));
        maps.forEach((name, values) -> {
            double[] oldValues = values.toDoubleArray();
            values.size(Math.min(firstVertex, values.size()));
            for (int oldIndex : oldIndices) {
                setMap(name, newIndices[oldIndex], oldIndex < oldValues.length ? oldValues[oldIndex] : Double.NaN);
            }
        });
    }

    MeshFile toMeshFile() {
        if (corners == Mesh.TRIANGLE) {
            if (!polygonAtCorner.isEmpty()) {
                splitPolygons();
            }
            weldSeams();
        }
        if (collapsedFaceCount > 0) {
            input.task.log("Left out " + Numbers.formatCount(collapsedFaceCount, "face")
                    + " with fewer than three distinct vertices.");
        }
        if (labels.isEmpty()) {
            throw input.createUnsupportedError(
                    "has no triangles, tetrahedra or hexahedra", "Check the file and its extension");
        }
        if (leftOut > 0) {
            input.task.log("Left out " + Numbers.formatCount(leftOut, "element") + " of lower dimension.");
        }
        if (hasHigherOrder) {
            input.task.warn("Only the corners of the elements of higher order are kept.");
        }
        BitSet usedVertices = new BitSet();
        cells.forEach((int vertex) -> usedVertices.set(vertex));
        reorderVertices(0, usedVertices.stream().toArray());
        List<PointMap> pointMaps = new ArrayList<>();
        maps.forEach((name, values) -> pointMaps.add(new PointMap(name, values.toDoubleArray())));
        Mesh mesh = new Mesh(corners, points.toDoubleArray(), cells.toIntArray(), labels.toIntArray());
        MeshFile file = new MeshFile(mesh, frame.getUnit(), null, colours.isEmpty() ? null : colours::get)
                .withFrame(frame)
                .withLabelNames(groups.getNames())
                .withMaps(pointMaps);
        return hasIntensities ? file.withIntensities(intensities.toFloatArray()) : file;
    }

    /** Removes each corner that repeats its successor: by index, or in a larger polygon also by coordinates. */
    private int[] removeRepeatedCorners(int[] vertices) {
        IntArrayList distinct = new IntArrayList(vertices.length);
        for (int i = 0; i < vertices.length; i++) {
            int vertex = vertices[i];
            int next = vertices[(i + 1) % vertices.length];
            boolean hasEqualCoordinates = vertices.length > Mesh.TRIANGLE
                    && Math.max(vertex, next) < getVertexCount()
                    && Points.computeSquaredDistance(points.elements(), vertex, next) == 0;
            if (vertex != next && !hasEqualCoordinates) {
                distinct.add(vertex);
            }
        }
        return distinct.toIntArray();
    }

    private void weldSeams() {
        int[] triangles = cells.toIntArray();
        int[] representatives = SeamWelding.findRepresentatives(points, triangles, labels.toIntArray(), input.task);
        long weldedCount = IntStream.range(0, representatives.length)
                .filter(vertex -> representatives[vertex] != vertex)
                .count();
        if (weldedCount == 0) {
            return;
        }
        input.task.log("Welded " + Numbers.formatCount(weldedCount, "repeated point") + " along boundary edges.");
        cells.clear();
        for (int cell = 0; cell < labels.size(); cell++) {
            int[] triangle = new int[Mesh.TRIANGLE];
            for (int corner = 0; corner < triangle.length; corner++) {
                triangle[corner] = representatives[triangles[3 * cell + corner]];
            }
            if (removeRepeatedCorners(triangle).length < Mesh.TRIANGLE) {
                collapsedFaceCount++;
            } else {
                labels.set(cells.size() / 3, labels.getInt(cell));
                intensities.set(cells.size() / 3, intensities.getFloat(cell));
                cells.addElements(cells.size(), triangle);
            }
        }
        labels.size(cells.size() / 3);
        intensities.size(labels.size());
    }

    private void splitPolygons() {
        int faulty = 0;
        for (Int2ObjectMap.Entry<int[]> polygon : polygonAtCorner.int2ObjectEntrySet()) {
            int[] triangles = EarClipping.split(points.elements(), polygon.getValue(), input.task);
            if (triangles == null) {
                faulty++;
            } else {
                cells.setElements(polygon.getIntKey(), triangles);
            }
        }
        input.task.log("Split " + Numbers.formatCount(polygonAtCorner.size(), "polygon") + " into triangles.");
        if (faulty > 0) {
            input.task.warn("The triangles of " + Numbers.formatCount(faulty, "polygon")
                    + " overlap or have no area, since the outline crosses itself or lies on a line.");
        }
    }

    private void addCell(int[] vertices, int count) {
        if (count > corners && corners == Mesh.TRIANGLE) {
            leftOut += labels.size();
            cells.clear();
            labels.clear();
            intensities.clear();
            corners = count;
        }
        if (count == corners) {
            cells.addElements(cells.size(), vertices, 0, count);
            labels.add(label);

            intensities.add((float) intensity);
            hasIntensities |= !Double.isNaN(intensity);
        } else if (count == Mesh.TRIANGLE) {
            leftOut++;
        } else {
            throw input.createUnsupportedError(
                    "has both tetrahedra and hexahedra", "MeshJ reads one kind of element at a time");
        }
    }
}
