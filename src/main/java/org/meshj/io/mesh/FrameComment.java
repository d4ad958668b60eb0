package org.meshj.io.mesh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.geometry.Placement;
import org.meshj.image.CoordinateFrame;
import org.meshj.task.Numbers;

/**
 * A {@link CoordinateFrame} as one line of a mesh file's header, such as {@code SPACE=LPS from_image=MATRIX MeshJ,
 * unit: mm}. {@code SPACE=} is 3D Slicer's notation for world coordinates; other coordinates have {@code
 * to_world=LPS:MATRIX}. A matrix is {@code identity} or three rows of four numbers.
 */
public final class FrameComment {
    private static final String IDENTITY = "identity";
    private static final int MATRIX_SIZE = 12;

    /** As many as a float has, which keeps the line within the 256 characters of a legacy VTK title. */
    private static final int SIGNIFICANT_DIGITS = 9;

    private static final String NUMBER = "-?\\d+(?:\\.\\d+)?(?:E-?\\d+)?";
    private static final String MATRIX = "(" + IDENTITY + "|" + NUMBER + "(?:," + NUMBER + "){11}) ";
    private static final Pattern UNIT = Pattern.compile("MeshJ, unit: ([\\w ./^-]*?)( -->|[\\r\\n\\x00]|$)");
    private static final Pattern SPACE = Pattern.compile("\\bSPACE=(RAS|LPS)\\b");
    private static final Pattern FROM_IMAGE = Pattern.compile("from_image=" + MATRIX);
    private static final Pattern TO_WORLD = Pattern.compile("to_world=(RAS|LAS|LPS|UNKNOWN):" + MATRIX);

    /** An STL header too short for the text ends in the space's tag and {@code to_world} as floats. */
    private static final int STL_MATRIX_OFFSET = StlWriter.HEADER_BYTES - MATRIX_SIZE * Float.BYTES;

    private static final int STL_TAG_OFFSET = STL_MATRIX_OFFSET - 4;

    private FrameComment() {}

    /** Returns one line of ASCII. */
    static String format(CoordinateFrame frame) {
        Placement fromImage = frame.getFromImage();
        return formatWorld(frame)
                + (fromImage == null ? "" : "from_image=" + formatMatrix(fromImage) + " ")
                + formatUnit(frame);
    }

    /** Returns the 80 bytes of a binary STL header. {@code from_image} is omitted if it does not fit. */
    static byte[] formatStlHeader(CoordinateFrame frame) {
        for (String text : Arrays.asList(format(frame), formatWorld(frame) + formatUnit(frame))) {
            if (text.length() < StlWriter.HEADER_BYTES) {
                return Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), StlWriter.HEADER_BYTES);
            }
        }
        ByteBuffer header = ByteBuffer.allocate(StlWriter.HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(formatUnit(frame).getBytes(StandardCharsets.US_ASCII));
        Placement toWorld = frame.getToWorld();
        if (toWorld != null && header.position() <= STL_TAG_OFFSET) {
            header.put(new byte[STL_TAG_OFFSET - header.position()])
                    .put(getStlTag(frame.getAnatomicalSpace()).getBytes(StandardCharsets.US_ASCII));
            Arrays.stream(toWorld.getRows()).forEach(entry -> header.putFloat((float) entry));
        }
        return header.array();
    }

    /**
     * Parses the start of a file, decoded as ISO 8859-1. Without a comment, the unit is "unit" and nothing is known.
     */
    public static CoordinateFrame parse(String header) {
        Matcher unitMatcher = UNIT.matcher(header);
        String unit = unitMatcher.find() ? unitMatcher.group(1) : "unit";
        Matcher imageMatcher = FROM_IMAGE.matcher(header);
        Placement fromImage = imageMatcher.find() ? parseMatrix(imageMatcher.group(1)) : null;
        Matcher world = TO_WORLD.matcher(header);
        if (world.find()) {
            return new CoordinateFrame(
                    unit, fromImage, parseMatrix(world.group(2)), AnatomicalSpace.valueOf(world.group(1)));
        }
        Matcher space = SPACE.matcher(header);
        if (space.find()) {
            return new CoordinateFrame(unit, fromImage, Placement.NONE, AnatomicalSpace.valueOf(space.group(1)));
        }
        for (AnatomicalSpace candidate : AnatomicalSpace.values()) {
            if (header.startsWith("MeshJ") && header.startsWith(getStlTag(candidate), STL_TAG_OFFSET)) {
                return new CoordinateFrame(unit, Placement.NONE, parseStlMatrix(header), candidate);
            }
        }
        return new CoordinateFrame(unit, fromImage, null, AnatomicalSpace.UNKNOWN);
    }

    /** Returns a zero byte, which ends the text, and three letters. */
    private static String getStlTag(AnatomicalSpace space) {
        return "\0" + space.name().substring(0, 3);
    }

    private static @Nullable Placement parseStlMatrix(String header) {
        ByteBuffer bytes = ByteBuffer.wrap(
                        Arrays.copyOf(header.getBytes(StandardCharsets.ISO_8859_1), StlWriter.HEADER_BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        double[] rows = new double[MATRIX_SIZE];
        Arrays.setAll(rows, i -> bytes.getFloat(STL_MATRIX_OFFSET + i * Float.BYTES));
        return toPlacement(rows);
    }

    private static String formatWorld(CoordinateFrame frame) {
        Placement toWorld = frame.getToWorld();
        AnatomicalSpace space = frame.getAnatomicalSpace();
        if (toWorld == null) {
            return "";
        }
        return toWorld.isIdentity() && (space == AnatomicalSpace.RAS || space == AnatomicalSpace.LPS)
                ? "SPACE=" + space + " "
                : "to_world=" + space + ":" + formatMatrix(toWorld) + " ";
    }

    /** The unit is the user's text, so only harmless ASCII of it is kept. */
    private static String formatUnit(CoordinateFrame frame) {
        String plain = frame.getUnit().replaceAll("[µμ]", "u").replaceAll("[^A-Za-z0-9 ./^-]|(?<!\\dE)-", "_");
        return "MeshJ, unit: " + plain.substring(0, Math.min(40, plain.length()));
    }

    private static String formatMatrix(Placement placement) {
        return placement.isIdentity()
                ? IDENTITY
                : Arrays.stream(placement.getRows())
                        .mapToObj(entry -> Numbers.formatExact(Numbers.round(entry, SIGNIFICANT_DIGITS)))
                        .collect(Collectors.joining(","));
    }

    private static @Nullable Placement parseMatrix(String text) {
        return text.equals(IDENTITY)
                ? Placement.NONE
                : toPlacement(Arrays.stream(text.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    /** Returns null for a matrix that has no inverse. */
    private static @Nullable Placement toPlacement(double[] rows) {
        Placement placement = new Placement(rows);
        return Arrays.stream(placement.invert().getRows()).allMatch(Double::isFinite) ? placement : null;
    }
}
