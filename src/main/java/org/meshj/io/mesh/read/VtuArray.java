package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.StringTokenizer;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.meshj.io.SampleType;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** One DataArray or Array of a VTK file. It is decoded only when it is asked for. */
final class VtuArray {
    final boolean isScalar;

    private final VtuEncoding encoding;
    private final MeshTokenizer in;
    private final String place;
    private final String format;
    private final String typeName;
    private final double offset;
    private final StringBuilder text = new StringBuilder();

    /** Reads up to the element's end. */
    VtuArray(XMLStreamReader xml, VtuEncoding encoding, MeshTokenizer in) throws XMLStreamException {
        this.encoding = encoding;
        this.in = in;
        place = "in the array " + MeshTokenizer.quoteToken(getAttribute(xml, "Name")) + " at line "
                + xml.getLocation().getLineNumber();
        format = getAttribute(xml, "format").toLowerCase(Locale.ROOT);
        typeName = getAttribute(xml, "type");
        isScalar = getAttribute(xml, "NumberOfComponents").matches("1?");
        offset = format.equals("appended") ? parseCount(xml, "offset", in) : 0;
        for (int depth = 1; depth > 0; ) {
            xml.next();
            depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
            if (depth == 1 && xml.isCharacters()) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
    }

    /** Empty if there is none. */
    static String getAttribute(XMLStreamReader xml, String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "").trim();
    }

    static double parseCount(XMLStreamReader xml, String name, MeshTokenizer in) {
        if (!getAttribute(xml, name).matches("\\d{1,20}")) {
            throw in.createFormatError("at line " + xml.getLocation().getLineNumber(), name + " is no count");
        }
        return Double.parseDouble(getAttribute(xml, name));
    }

    boolean isNumeric() {
        return !typeName.equals("String") && !typeName.equals("Variant");
    }

    /** Throws unless there are just so many. */
    double[] readValues(double count) {
        double[] values;
        try {
            values = format.equals("ascii") ? parse() : decode(getSampleType(), count);
        } catch (IOException | IllegalArgumentException e) {
            throw createFormatError(Objects.toString(e.getMessage(), "its data end too soon"));
        }
        if (values.length != count) {
            throw createFormatError(
                    "the piece claims " + Numbers.formatExact(count) + " numbers, and the array has " + values.length);
        }
        return values;
    }

    /** Returns the one string of a string array, or an empty one unless it has {@code length} characters. */
    String readShortString(int length) {
        try {
            // A string is stored as its bytes and a zero.
            double[] codes = format.equals("ascii") ? parse() : decode(SampleType.UINT8, length + 1);
            return codes.length == length + 1
                    ? new String(
                            Arrays.stream(codes).mapToInt(code -> (int) code).toArray(), 0, length)
                    : "";
        } catch (IOException | IllegalArgumentException otherLength) {
            return "";
        }
    }

    int[] readIntegers(double count) {
        double[] values = readValues(count);
        if (Arrays.stream(values).anyMatch(value -> value != (int) value)) {
            throw createFormatError("not all its values are whole numbers of 32 bits");
        }
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }

    InputException createFormatError(String cause) {
        return in.createFormatError(place, cause);
    }

    private double[] parse() {
        DoubleArrayList values = new DoubleArrayList();
        for (StringTokenizer words = new StringTokenizer(text.toString()); words.hasMoreTokens(); ) {
            in.task.pollCancellation(values.size());
            String word = words.nextToken();
            try {
                values.add(Numbers.parse(word));
            } catch (NumberFormatException e) {
                throw createFormatError(MeshTokenizer.quoteToken(word) + " stands where a number must be");
            }
        }
        return values.toDoubleArray();
    }

    private SampleType getSampleType() {
        return SampleType.find(typeName)
                .orElseThrow(() -> createFormatError(MeshTokenizer.quoteToken(typeName) + " is no type"));
    }

    private double[] decode(SampleType type, double count) throws IOException {
        ByteBuffer bytes = format.equals("appended")
                ? encoding.decodeAppended(offset, count * type.getByteCount())
                : encoding.decodeInline(text.toString(), count * type.getByteCount());
        double[] values = new double[bytes.remaining() / type.getByteCount()];
        Arrays.setAll(values, i -> type.read(bytes));
        return values;
    }
}
