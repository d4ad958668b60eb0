package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.meshj.io.SampleType;
import org.meshj.task.Numbers;

/**
 * Gmsh's formats 2 and 4.1, as text or binary. A label is the physical group, or without one the entity; a partition
 * has that of the entity it was cut from.
 */
final class MshReader {
    /** For Gmsh's element types from 1 on: the number of nodes. */
    private static final int[] NODES = {
        2, 3, 4, 4, 8, 6, 5, 3, 6, 9, 10, 27, 18, 14, 1, 8, 20, 15, 13, 9, 10, 12, 15, 15, 21, 4, 5, 6, 20, 35, 56
    };

    private final MeshTokenizer in;
    private final MeshCollector mesh;
    private final Int2IntOpenHashMap vertexOfNode = new Int2IntOpenHashMap();
    /** A quadrangle has two cells, which follow each other. */
    private final Int2IntOpenHashMap firstCellOfElement = new Int2IntOpenHashMap();

    private final Int2IntOpenHashMap endCellOfElement = new Int2IntOpenHashMap();
    /** These repeat elements of other partitions. */
    private final IntOpenHashSet ghostEntities = new IntOpenHashSet();
    /** By four times the entity's tag plus its dimension. */
    private final Long2IntOpenHashMap groupOfEntity = new Long2IntOpenHashMap();

    private boolean isBinary;
    private boolean isVersion2;
    private SampleType size = SampleType.UINT64;
    private int[] previous = {};
    private int highestDimension;

    private MshReader(MeshTokenizer in, MeshCollector mesh) {
        this.in = in;
        this.mesh = mesh;
    }

    static void read(MeshTokenizer in, MeshCollector mesh) {
        MshReader reader = new MshReader(in, mesh);
        while (in.hasToken()) {
            String section = in.readToken();
            if (!section.startsWith("$")) {
                throw in.createUnexpectedTokenError(section, "a section such as $Nodes");
            }
            in.skipLine();
            boolean isRead = reader.readSection(section);
            in.isBinary = false;
            String end = "$end" + section.substring(1);
            if (isRead) {
                in.expectToken(end);
            } else {
                while (!in.readToken().equals(end)) {
                    in.skipLine();
                }
            }
        }
    }

    private boolean readSection(String section) {
        switch (section) {
            case "$meshformat":
                readFormat();
                return true;
            case "$entities":
                readEntities(false);
                return true;
            case "$partitionedentities":
                readGhostEntities();
                readEntities(true);
                return true;
            case "$nodes":
                if (isVersion2) {
                    readNodesOfVersion2();
                } else {
                    forBlocks(this::readNodeBlock);
                }
                return true;
            case "$elements":
                if (isVersion2) {
                    readElementsOfVersion2();
                } else {
                    forBlocks(this::readElementBlock);
                }
                return true;
            case "$elementdata":
                return readIntensities();
            default:
                return false;
        }
    }

    private void readFormat() {
        double version = in.readNumber(SampleType.FLOAT64);
        isVersion2 = version >= 2 && version < 3;
        if (!isVersion2 && version != 4.1) {
            throw in.createUnsupportedError(
                    "is in Gmsh's format " + Numbers.formatExact(version), "Save it as 2.2 or 4.1");
        }
        isBinary = in.whole(SampleType.INT32) != 0;
        size = in.whole(SampleType.INT32) == Integer.BYTES ? SampleType.UINT32 : SampleType.UINT64;
        startNumbers();
        if (isBinary && in.whole(SampleType.INT32) != 1) {
            in.bytes.order(ByteOrder.BIG_ENDIAN);
        }
    }

    /** Binary numbers start on the line after the text that announces them. */
    private void startNumbers() {
        in.skipLine();
        in.isBinary = isBinary;
    }

    private void readGhostEntities() {
        in.isBinary = isBinary;
        skip(1, size);
        for (int ghosts = in.readCount(size, "ghost entities"); ghosts > 0; ghosts--) {
            ghostEntities.add(in.whole(SampleType.INT32));
            skip(1, SampleType.INT32);
        }
    }

    private void readEntities(boolean arePartitions) {
        in.isBinary = isBinary;
        int[] counts = new int[4];
        Arrays.setAll(counts, dimension -> in.readCount(size, "entities"));
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int entity = 0; entity < counts[dimension]; entity++) {
                long key = 4L * in.whole(SampleType.INT32) + dimension;
                int parent = 0;
                if (arePartitions) {
                    int parentDimension = in.whole(SampleType.INT32);
                    parent = in.whole(SampleType.INT32);
                    skip(in.readCount(size, "partitions"), SampleType.INT32);
                    if (groupOfEntity.containsKey(4L * parent + parentDimension)) {
                        groupOfEntity.put(key, groupOfEntity.get(4L * parent + parentDimension));
                    }
                }
                skip(dimension == 0 ? 3 : 6, SampleType.FLOAT64);
                for (int groups = in.readCount(size, "groups"); groups > 0; groups--) {
                    groupOfEntity.putIfAbsent(key, Math.abs(in.whole(SampleType.INT32)));
                }
                if (arePartitions) {
                    groupOfEntity.putIfAbsent(key, Math.max(1, parent));
                }
                skip(dimension == 0 ? 0 : in.readCount(size, "bounds"), SampleType.INT32);
            }
        }
    }

    private void readNodesOfVersion2() {
        int count = in.readCount(SampleType.INT32, "nodes");
        startNumbers();
        for (int node = 0; node < count; node++) {
            vertexOfNode.put(in.whole(SampleType.INT32), mesh.getVertexCount());
            readPoint();
        }
    }

    private void readElementsOfVersion2() {
        int left = in.readCount(SampleType.INT32, "elements");
        startNumbers();
        while (left > 0) {
            int first = isBinary ? 0 : in.whole(SampleType.INT32);
            int type = in.whole(SampleType.INT32);
            int run = isBinary ? in.readCount(SampleType.INT32, "elements") : 1;
            int[] tags = new int[in.readCount(SampleType.INT32, "tags")];
            for (; run > 0; run--, left--) {
                int element = isBinary ? in.whole(SampleType.INT32) : first;
                Arrays.setAll(tags, tag -> in.whole(SampleType.INT32));
                mesh.label = Arrays.stream(tags)
                        .limit(2)
                        .filter(tag -> tag != 0)
                        .findFirst()
                        .orElse(1);
                readElement(element, type, SampleType.INT32);
            }
        }
    }

    private void forBlocks(IntBinaryOperator readBlock) {
        in.isBinary = isBinary;
        int blocks = in.readCount(size, "blocks");
        int left = in.readCount(size, "items");
        skip(2, size);
        for (int block = 0; block < blocks; block++) {
            left -= readBlock.applyAsInt(in.whole(SampleType.INT32), in.whole(SampleType.INT32));
        }
        if (left != 0) {
            throw in.createFormatError("the blocks of a section do not add up to its count");
        }
    }

    /** Returns the number of its nodes. */
    private int readNodeBlock(int dimension, int entity) {
        boolean isParametric = in.whole(SampleType.INT32) != 0;
        int count = in.readCount(size, "nodes of entity " + entity);
        for (int node = 0; node < count; node++) {
            vertexOfNode.put(in.whole(size), mesh.getVertexCount() + node);
        }
        for (int node = 0; node < count; node++) {
            readPoint();
            skip(isParametric ? dimension : 0, SampleType.FLOAT64);
        }
        return count;
    }

    private int readElementBlock(int dimension, int entity) {
        mesh.label = groupOfEntity.getOrDefault(4L * entity + dimension, Math.max(1, entity));
        int type = in.whole(SampleType.INT32);
        int count = in.readCount(size, "elements");
        boolean isGhost = ghostEntities.contains(entity) && !groupOfEntity.containsKey(4L * entity + dimension);
        for (int element = 0; element < count; element++) {
            if (isGhost) {
                skip(1 + getNodeCount(type), size);
            } else {
                readElement(in.whole(size), type, size);
            }
        }
        return count;
    }

    private void readElement(int element, int type, SampleType nodeType) {
        CellShape shape = CellShape.ofGmshType(type, in);
        int[] vertices = new int[getNodeCount(type)];
        for (int i = 0; i < vertices.length; i++) {
            int node = in.whole(nodeType);
            vertices[i] = vertexOfNode.getOrDefault(node, -1);
            if (vertices[i] < 0) {
                throw in.createFormatError(
                        "element " + element + " has node " + node + ", which is not among the nodes");
            }
        }
        if (shape.dimension > highestDimension) {
            highestDimension = shape.dimension;
            firstCellOfElement.clear();
        }
        // Format 2 repeats an element for each further group that it is in.
        if (!Arrays.equals(vertices, previous)) {
            mesh.addCell(shape, vertices);
            if (shape.dimension == highestDimension && shape.dimension > 1) {
                firstCellOfElement.put(element, mesh.getCellCount() - (shape == CellShape.QUAD ? 2 : 1));
                endCellOfElement.put(element, mesh.getCellCount());
            }
        }
        previous = vertices;
    }

    private int getNodeCount(int type) {
        if (type < 1 || type > NODES.length) {
            throw in.createFormatError("MeshJ knows no element of type " + type);
        }
        return NODES[type - 1];
    }

    /** Returns false, early, for other data. */
    private boolean readIntensities() {
        // The first string is the name, and a second would name an interpolation scheme.
        int strings = in.readCount(SampleType.INT32, "tags");
        if (strings == 0 || !in.readLine().replace("\"", "").equals("intensity")) {
            return false;
        }
        for (int i = 1; i < strings; i++) {
            in.readLine();
        }
        skip(in.readCount(SampleType.INT32, "tags"), SampleType.FLOAT64);
        int[] tags = new int[in.readCount(SampleType.INT32, "tags")];
        Arrays.setAll(tags, tag -> in.whole(SampleType.INT32));
        if (tags.length < 3 || tags[1] != 1) {
            return false;
        }
        startNumbers();
        for (int i = 0; i < tags[2]; i++) {
            int element = in.whole(SampleType.INT32);
            double value = in.readValue(SampleType.FLOAT64);
            int end = endCellOfElement.get(element);
            for (int cell = firstCellOfElement.getOrDefault(element, end); cell < end; cell++) {
                mesh.setIntensity(cell, value);
            }
        }
        return true;
    }

    private void readPoint() {
        for (int axis = 0; axis < 3; axis++) {
            mesh.addCoordinate(in.readNumber(SampleType.FLOAT64));
        }
    }

    private void skip(int count, SampleType type) {
        for (int i = 0; i < count; i++) {
            in.skipNumber(type);
        }
    }
}
