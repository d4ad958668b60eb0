package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.meshj.io.XmlReaders;
import org.meshj.io.mesh.FrameComment;
import org.meshj.mesh.PointMap;

/** VTK's XML unstructured grid (.vtu) and polygonal data (.vtp). */
final class VtuReader {
    /** As in {@link VtkCells#POLY_DATA_TYPES}. */
    private static final String[] POLY_SECTIONS = {"Verts", "Lines", "Polys", "Strips"};

    private static final String[] GRID_SECTIONS = {"Cells"};

    private static final String APPENDED = "<AppendedData";

    private final MeshTokenizer in;
    private final MeshCollector mesh;
    private final List<GridPiece> pieces = new ArrayList<>();

    /** For a piece of a parallel grid: the vertices of the earlier pieces. */
    private final @Nullable Int2IntMap vertexOfGlobalId;

    private boolean isPolyData;

    /** The field array in which 3D Slicer states the anatomical space. */
    private @Nullable VtuArray spaceArray;

    private VtuReader(MeshTokenizer in, MeshCollector mesh, @Nullable Int2IntMap vertexOfGlobalId) {
        this.in = in;
        this.mesh = mesh;
        this.vertexOfGlobalId = vertexOfGlobalId;
    }

    /** A part of the grid, with its arrays by their section and name, as in Cells/types. */
    private static final class GridPiece {
        final Map<String, VtuArray> arrays = new HashMap<>();
        final String location;
        final double points;
        final Map<String, Double> cellCountOfSection;
        final double cells;

        GridPiece(String location, double points, Map<String, Double> cellCountOfSection) {
            this.location = location;
            this.points = points;
            this.cellCountOfSection = cellCountOfSection;
            cells = cellCountOfSection.values().stream()
                    .mapToDouble(count -> count)
                    .sum();
        }
    }

    static void read(MeshTokenizer in, MeshCollector mesh) {
        new VtuReader(in, mesh, null).readAll();
    }

    /** Reads a piece of a parallel grid, and joins it to the earlier pieces by the point array GlobalIds. */
    static void readPiece(MeshTokenizer in, MeshCollector mesh, Int2IntMap vertexOfGlobalId) {
        new VtuReader(in, mesh, vertexOfGlobalId).readAll();
    }

    private void readAll() {
        try {
            parse();
        } catch (XMLStreamException e) {
            throw in.createFormatError(e);
        }
        if (spaceArray != null && mesh.frame.getToWorld() == null) {
            mesh.frame = FrameComment.parse("SPACE=" + spaceArray.readShortString(3));
        }
        pieces.forEach(this::addPiece);
    }

    /** Appended bytes are no XML, so parsing ends where they start. */
    private void parse() throws XMLStreamException {
        in.hasToken();
        String text = in.getText(in.bytes.position(), in.bytes.limit());
        int appended = text.indexOf(APPENDED);
        int underscore = appended < 0 ? -1 : text.indexOf('_', appended);
        XMLStreamReader xml = XmlReaders.createReader(
                underscore < 0 ? text : text.substring(0, underscore) + "</AppendedData></VTKFile>");
        VtuEncoding encoding = new VtuEncoding(in, underscore < 0 ? -1 : in.bytes.position() + underscore + 1);
        Deque<String> elements = new ArrayDeque<>();
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.DTD) {
                throw in.createUnsupportedError("declares a document type, which no VTK file has", "Export it again");
            } else if (xml.isStartElement() && xml.getLocalName().matches("(Data)?Array")) {
                String section = String.valueOf(elements.peek());
                String name = section.equals("Points") ? "" : VtuArray.getAttribute(xml, "Name");
                VtuArray array = new VtuArray(xml, encoding, in);
                if (section.equals("FieldData") && name.equals("SPACE") && !array.isNumeric()) {
                    spaceArray = array;
                } else if (!pieces.isEmpty() && array.isNumeric()) {
                    pieces.get(pieces.size() - 1).arrays.put(section + "/" + name, array);
                }
            } else if (xml.isStartElement()) {
                elements.push(xml.getLocalName());
                handleStartElement(xml.getLocalName(), xml, encoding);
            } else if (xml.isEndElement()) {
                elements.poll();
            }
        }
    }

    private void handleStartElement(String element, XMLStreamReader xml, VtuEncoding encoding) {
        if (element.equals("VTKFile")) {
            isPolyData = VtuArray.getAttribute(xml, "type").equals("PolyData");
            if (!isPolyData && !VtuArray.getAttribute(xml, "type").equals("UnstructuredGrid")) {
                throw in.createUnsupportedError(
                        "holds no unstructured grid and no polygonal data", "Save it as one of those");
            }
            encoding.readFileAttributes(xml);
        } else if (element.equals("AppendedData")) {
            encoding.isAppendedRaw = VtuArray.getAttribute(xml, "encoding").equals("raw");
        } else if (element.equals("Piece")) {
            String location = "at line " + xml.getLocation().getLineNumber();
            Map<String, Double> cellCounts = new HashMap<>();
            for (String section : isPolyData ? POLY_SECTIONS : GRID_SECTIONS) {
                if (!isPolyData
                        || !VtuArray.getAttribute(xml, "NumberOf" + section).isEmpty()) {
                    cellCounts.put(section, VtuArray.parseCount(xml, "NumberOf" + section, in));
                }
            }
            pieces.add(new GridPiece(location, VtuArray.parseCount(xml, "NumberOfPoints", in), cellCounts));
        }
    }

    private void addPiece(GridPiece piece) {
        if (piece.cells == 0) {
            return;
        }
        int first = mesh.getVertexCount();
        VtuArray points = getRequiredArray(piece, "Points/");
        for (double coordinate : points.readValues(3 * piece.points)) {
            if (!Double.isFinite(coordinate)) {
                throw points.createFormatError("a coordinate is " + coordinate);
            }
            mesh.points.add(coordinate);
        }
        for (String name : PointMap.NAMES) {
            VtuArray map = piece.arrays.get("PointData/" + name);
            double[] values = map == null || !map.isScalar ? new double[0] : map.readValues(piece.points);
            for (int vertex = 0; vertex < values.length; vertex++) {
                mesh.setMap(name, first + vertex, values[vertex]);
            }
        }
        int[] vertexOfPoint = IntStream.range(first, mesh.getVertexCount()).toArray();
        if (vertexOfGlobalId != null) {
            int[] globalIds = getRequiredArray(piece, "PointData/GlobalIds").readIntegers(piece.points);
            for (int point = 0; point < globalIds.length; point++) {
                vertexOfPoint[point] = vertexOfGlobalId.getOrDefault(globalIds[point], first + point);
                vertexOfGlobalId.put(globalIds[point], vertexOfPoint[point]);
            }
        }
        addCells(piece, vertexOfPoint);
    }

    private void addCells(GridPiece piece, int[] vertexOfPoint) {
        VtuArray labelArray = VtkCells.LABEL_ARRAYS.stream()
                .map(name -> piece.arrays.get("CellData/" + name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        VtuArray colourArray = piece.arrays.get("CellData/colour");
        VtuArray intensityArray = piece.arrays.get("CellData/intensity");
        int[] labels = labelArray == null ? null : labelArray.readIntegers(piece.cells);
        int[] colours = colourArray == null ? null : colourArray.readIntegers(3 * piece.cells);
        double[] intensities = intensityArray == null ? null : intensityArray.readValues(piece.cells);
        int[] types = isPolyData ? null : getRequiredArray(piece, "Cells/types").readIntegers(piece.cells);
        String[] sections = isPolyData ? POLY_SECTIONS : GRID_SECTIONS;
        for (int section = 0, cell = 0; section < sections.length; section++) {
            double cellCount = piece.cellCountOfSection.getOrDefault(sections[section], 0.0);
            if (cellCount == 0) {
                continue;
            }
            int[] ends = getRequiredArray(piece, sections[section] + "/offsets").readIntegers(cellCount);
            int[] connectivity =
                    getRequiredArray(piece, sections[section] + "/connectivity").readIntegers(ends[ends.length - 1]);
            for (int i = 0; i < ends.length; i++, cell++) {
                mesh.label = labels == null ? 1 : labels[cell];
                mesh.intensity = intensities == null ? Double.NaN : intensities[cell];
                if (colours != null) {
                    mesh.setColour(colours[3 * cell], colours[3 * cell + 1], colours[3 * cell + 2]);
                }
                int[] points = VtkCells.copyPoints(connectivity, i == 0 ? 0 : ends[i - 1], ends[i], in);
                int type = types == null ? VtkCells.POLY_DATA_TYPES[section] : types[cell];
                VtkCells.addCell(cell, type, points, vertexOfPoint, in, mesh);
            }
        }
    }

    private VtuArray getRequiredArray(GridPiece piece, String name) {
        VtuArray array = piece.arrays.get(name);
        if (array == null) {
            throw in.createFormatError(piece.location, "the piece has no array " + name);
        }
        return array;
    }
}
