package org.meshj.io.mesh.read;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.meshj.io.SampleType;
import org.meshj.mesh.PointMap;

/** VTK's legacy format up to version 5.1, as text or binary: polygonal data and unstructured grids. */
final class VtkReader {
    /** Those of polygonal data, as in {@link VtkCells#POLY_DATA_TYPES}, then that of an unstructured grid. */
    private static final List<String> CELL_SECTIONS =
            Arrays.asList("vertices", "lines", "polygons", "triangle_strips", "cells");

    private final MeshTokenizer in;
    private final MeshCollector mesh;

    private final Map<String, int[][]> cellsBySection = new HashMap<>();

    private final Map<String, double[]> pointArrays = new HashMap<>();
    private final Map<String, double[]> cellArrays = new HashMap<>();

    /** Where the current section's arrays go, and their number of tuples. */
    private Map<String, double[]> arrays = new HashMap<>();

    private int tupleCount;
    private int[] cellTypes = {};
    private boolean isBinary;
    private boolean hasOffsets;

    private VtkReader(MeshTokenizer in, MeshCollector mesh) {
        this.in = in;
        this.mesh = mesh;
    }

    static void read(MeshTokenizer in, MeshCollector mesh) {
        VtkReader reader = new VtkReader(in, mesh);
        reader.readHeader();
        while (in.hasToken()) {
            reader.readSection(in.readToken());
        }
        reader.addMaps();
        reader.addCells();
    }

    private void readHeader() {
        String signature = in.readLine();
        if (!signature.startsWith("# vtk")) {
            throw in.createUnexpectedTokenError(signature, "\"# vtk DataFile\"");
        }
        hasOffsets = signature.matches(".* [5-9]\\.\\d+");
        in.skipLine();
        // The title may be empty.
        in.skipLine();
        String encoding = in.readToken();
        if (!encoding.matches("ascii|binary")) {
            throw in.createUnexpectedTokenError(encoding, "\"ASCII\" or \"BINARY\"");
        }
        isBinary = encoding.equals("binary");
        in.bytes.order(ByteOrder.BIG_ENDIAN);
        in.expectToken("dataset");
        String dataset = in.readToken();
        if (!dataset.matches("polydata|unstructured_grid")) {
            throw in.createUnsupportedError(
                    "has the dataset type " + MeshTokenizer.quoteToken(dataset),
                    "Save it as POLYDATA or UNSTRUCTURED_GRID");
        }
    }

    private void readSection(String keyword) {
        switch (keyword) {
            case "points":
                int pointCount = readCount();
                Arrays.stream(readValues(in.readToken(), 3L * pointCount)).forEach(mesh::addCoordinate);
                break;

            case "cell_types":
                cellTypes = readIntegers("int", readCount());
                break;
            case "point_data":
            case "cell_data":
                arrays = keyword.equals("point_data") ? pointArrays : cellArrays;
                tupleCount = readCount();
                break;
            case "field":
                readField();
                break;
            default:
                if (CELL_SECTIONS.contains(keyword)) {
                    cellsBySection.put(keyword, readCells());
                } else {
                    readAttribute(keyword);
                }
        }
    }

    private int[][] readCells() {
        int count = readCount();
        int size = readCount();
        if (hasOffsets) {
            in.expectToken("offsets");
            int[] offsets = readIntegers(in.readToken(), count);
            in.expectToken("connectivity");
            int[] connectivity = readIntegers(in.readToken(), size);
            int[][] cells = new int[Math.max(0, count - 1)][];
            Arrays.setAll(cells, cell -> VtkCells.copyPoints(connectivity, offsets[cell], offsets[cell + 1], in));
            return cells;
        }
        int[] values = readIntegers("int", size);
        int[][] cells = new int[count][];
        for (int cell = 0, start = 1; cell < count; start += cells[cell++].length + 1) {
            cells[cell] = VtkCells.copyPoints(values, start, start <= size ? (long) start + values[start - 1] : -1, in);
        }
        return cells;
    }

    private void readField() {
        in.readToken();
        for (int remaining = readCount(); remaining > 0; remaining--) {
            String name = in.readToken();
            if (!name.equals("null_array")) {
                long valueCount = (long) readCount() * readCount();
                arrays.put(name, readValues(in.readToken(), valueCount));
            }
        }
    }

    private void readAttribute(String keyword) {
        String name = in.readToken();
        if (keyword.equals("scalars")) {
            String type = in.readToken();
            int componentCount = in.hasTokenOnLine() ? readCount() : 1;
            in.expectToken("lookup_table");
            arrays.put(name, readValues(type, (long) componentCount * tupleCount));
        } else if (keyword.equals("color_scalars") || keyword.equals("lookup_table")) {
            long valueCount = (long) readCount() * (keyword.equals("lookup_table") ? 4 : tupleCount);
            readValues("unsigned_char", valueCount);
        } else {
            int componentCount = getComponentCount(keyword);
            readValues(in.readToken(), (long) componentCount * tupleCount);
        }
    }

    private int getComponentCount(String keyword) {
        switch (keyword) {
            case "global_ids":
            case "pedigree_ids":
            case "edge_flags":
                return 1;
            case "vectors":
            case "normals":
                return 3;
            case "tensors6":
                return 6;
            case "tensors":
                return 9;
            case "texture_coordinates":
                return readCount();
            default:
                throw in.createUnexpectedTokenError(keyword, "a keyword of VTK");
        }
    }

    private int readCount() {
        return in.readCount(SampleType.INT32, "items");
    }

    private int[] readIntegers(String typeName, int count) {
        return Arrays.stream(readValues(typeName, count)).mapToInt(in::whole).toArray();
    }

    /** Reads an array that starts on the next line, and its metadata. Strings are skipped. */
    private double[] readValues(String typeName, long count) {
        in.skipLine();
        if (count > in.bytes.remaining()) {
            throw in.createFormatError(
                    "an array claims " + count + " values, and only " + in.bytes.remaining() + " bytes follow");
        }
        double[] values = new double[typeName.equals("string") ? 0 : (int) count];
        in.isBinary = isBinary;
        if (typeName.equals("string")) {
            for (int i = 0; i < count; i++) {
                skipString();
            }
        } else {
            SampleType type = getSampleType(typeName);
            Arrays.setAll(values, i -> in.readValue(type));
        }
        in.isBinary = false;
        skipMetadata();
        return values;
    }

    /** A binary string follows its length, whose two highest bits say whether that has 8, 4, 2 or 1 bytes. */
    private void skipString() {
        if (!isBinary) {
            in.skipLine();
            return;
        }
        int first = (int) in.readNumber(SampleType.UINT8);
        double length = first & 0x3f;
        for (int i = 1; i < Long.BYTES >> (first >> 6); i++) {
            length = 256 * length + in.readNumber(SampleType.UINT8);
        }
        for (; length > 0; length--) {
            in.skipNumber(SampleType.UINT8);
        }
    }

    /** A METADATA block ends with an empty line. */
    private void skipMetadata() {
        if (in.hasToken()
                && in.getText(in.bytes.position(), in.bytes.position() + 8).equals("METADATA")) {
            while (in.hasTokenOnLine()) {
                in.skipLine();
            }
        }
    }

    private SampleType getSampleType(String typeName) {
        // Ids are written with 32 bits.
        String name = typeName.replace("vtkidtype", "int")
                .replaceFirst("^vtktype|^signed_", "")
                .replaceFirst("^unsigned_", "u");
        return SampleType.find(name).orElseThrow(() -> in.createUnexpectedTokenError(typeName, "a numeric type"));
    }

    private void addMaps() {
        for (String name : PointMap.NAMES) {
            double[] values = pointArrays.getOrDefault(name, new double[0]);
            for (int vertex = 0; vertex < values.length && values.length == mesh.getVertexCount(); vertex++) {
                mesh.setMap(name, vertex, values[vertex]);
            }
        }
    }

    private void addCells() {
        int cellCount =
                cellsBySection.values().stream().mapToInt(cells -> cells.length).sum();
        if (cellsBySection.containsKey("cells") && cellTypes.length != cellCount) {
            throw in.createFormatError(
                    "in CELL_TYPES", "there are " + cellTypes.length + " types for " + cellCount + " elements");
        }
        cellArrays.values().removeIf(values -> values.length != cellCount);
        double[] labels = VtkCells.LABEL_ARRAYS.stream()
                .map(name -> cellArrays.get(name.toLowerCase(Locale.ROOT)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        double[] intensities = cellArrays.get("intensity");
        int[] vertexOfPoint = IntStream.range(0, mesh.getVertexCount()).toArray();
        for (int section = 0, index = 0; section < CELL_SECTIONS.size(); section++) {
            for (int[] points : cellsBySection.getOrDefault(CELL_SECTIONS.get(section), new int[0][])) {
                int type = section < VtkCells.POLY_DATA_TYPES.length
                        ? VtkCells.POLY_DATA_TYPES[section]
                        : cellTypes[index];
                mesh.label = labels == null ? 1 : in.whole(labels[index]);
                mesh.intensity = intensities == null ? Double.NaN : intensities[index];
                VtkCells.addCell(index++, type, points, vertexOfPoint, in, mesh);
            }
        }
    }
}
