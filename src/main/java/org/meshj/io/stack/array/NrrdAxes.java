package org.meshj.io.stack.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.geometry.Points;
import org.meshj.image.LengthUnits;

/** What the fields of a NRRD say of its dimensions, which they list from the fastest on. */
final class NrrdAxes {
    private static final int MOST_DIMENSIONS = 16;
    private static final String DIRECTIONS = "spacedirections";
    private static final Pattern VECTOR = Pattern.compile("(?i)\\(([^()]*)\\)|none");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");

    private final HeaderFields fields;
    private final HeaderFields pairs;
    private final int rank;
    private final List<String> kinds;

    /** Empty for a dimension that has none. */
    private final List<double[]> directions;

    NrrdAxes(HeaderFields fields, HeaderFields pairs) {
        this.fields = fields;
        this.pairs = pairs;
        long dimensions = fields.getLong("dimension", 0);
        if (dimensions < 2 || dimensions > MOST_DIMENSIONS) {
            throw fields.createInvalidFieldError("dimension");
        }
        rank = (int) dimensions;
        kinds = words("kinds");
        directions = fields.has(DIRECTIONS) ? vectors(DIRECTIONS, rank) : Collections.nCopies(rank, new double[0]);
    }

    /** Slowest first. */
    long[] getShape() {
        long[] sizes = fields.getLongs("sizes", rank);
        return IntStream.range(0, rank).mapToLong(d -> sizes[rank - 1 - d]).toArray();
    }

    /** Slowest first. Of four dimensions that say nothing of themselves, it is not known which is z. */
    String getNames() {
        long spatial = IntStream.range(0, rank).filter(this::isSpatial).count();
        String unused = spatial <= 3 || fields.has(DIRECTIONS) ? "xyzt" : "xy";
        StringBuilder names = new StringBuilder();
        for (int d = 0, used = 0; d < rank; d++) {
            if (isSpatial(d)) {
                names.append(used < unused.length() ? unused.charAt(used++) : '?');
            } else {
                names.append(isTime(d) ? 't' : 'c');
            }
        }
        if (spatial < 2) {
            throw fields.createInvalidFieldError(fields.has(DIRECTIONS) ? DIRECTIONS : "kinds");
        }
        return names.reverse().toString();
    }

    boolean isColour() {
        return kinds.stream().anyMatch(kind -> kind.matches("rgba?-color|[34]-color"));
    }

    ArrayGeometry getGeometry() {
        return fields.has(DIRECTIONS) ? bySpace() : bySpacings();
    }

    /** Parses the field "space", which is a name such as "left-posterior-superior" or its initials. */
    AnatomicalSpace getAnatomicalSpace() {
        String initials = fields.getText("space")
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^(.)[A-Z]+[-_ ](.)[A-Z]+[-_ ](.)", "$1$2$3");
        return Arrays.stream(AnatomicalSpace.values())
                .filter(space -> initials.startsWith(space.name()))
                .findFirst()
                .orElse(AnatomicalSpace.UNKNOWN);
    }

    private boolean isSpatial(int d) {
        return !isTime(d)
                && (fields.has(DIRECTIONS)
                        ? directions.get(d).length > 0
                        : kinds.get(d).matches("|domain|space|none|\\?+"));
    }

    /** Slicer stores a sequence as a list, and tells so in a pair. */
    private boolean isTime(int d) {
        double[] direction = directions.get(d);
        return kinds.get(d).equals("time")
                || pairs.has("axis " + d + " index type")
                || (direction.length > 3 && direction[3] != 0 && Points.length(direction) == 0);
    }

    private ArrayGeometry bySpace() {
        List<String> units = quoted("spaceunits");
        String unit = getSpaceUnit();
        ArrayGeometry geometry = new ArrayGeometry(getSpaceOrigin(unit), unit);
        for (int d = 0; d < rank; d++) {
            if (isSpatial(d)) {
                geometry.setStep(rank - 1 - d, inUnit(directions.get(d), units, "spaceunits"));
            }
        }
        return geometry;
    }

    private String getSpaceUnit() {
        String unit = quoted("spaceunits").get(0);
        boolean isAnatomical = fields.getText("space").matches("(?i)(left|right|ras|las|lps|scanner).*");
        return unit.isEmpty() ? isAnatomical ? "mm" : "unit" : LengthUnits.getCanonicalName(unit);
    }

    /** Returns the centre of the first voxel in the given unit. */
    private double[] getSpaceOrigin(String unit) {
        List<String> units = quoted("spaceunits");
        double[] origin = inUnit(
                fields.has("spaceorigin") ? vectors("spaceorigin", 1).get(0) : new double[3], units, "spaceunits");
        double factor = LengthUnits.getLengthInMetres(units.get(0)) / LengthUnits.getLengthInMetres(unit);
        return Double.isNaN(factor)
                ? origin
                : Arrays.stream(origin).map(coordinate -> factor * coordinate).toArray();
    }

    /** The least position of an axis is the edge of its first sample, unless that is centred on a node. */
    private ArrayGeometry bySpacings() {
        double[] spacings = fields.getDoubles(rank, Double.NaN, "spacings");
        double[] least = fields.getDoubles(rank, Double.NaN, "axismins");
        double[] greatest = fields.getDoubles(rank, Double.NaN, "axismaxs");
        long[] sizes = fields.getLongs("sizes", rank);
        List<String> centres = words(fields.has("centers") ? "centers" : "centerings");
        int[] spatial =
                IntStream.range(0, rank).filter(this::isSpatial).limit(3).toArray();
        List<String> units =
                Arrays.stream(spatial).mapToObj(quoted("units")::get).collect(Collectors.toList());
        double[] sides = new double[spatial.length];
        double[] origin = new double[spatial.length];
        for (int axis = 0; axis < spatial.length; axis++) {
            int d = spatial[axis];
            int nodes = centres.get(d).equals("node") ? 1 : 0;
            sides[axis] = Double.isNaN(spacings[d]) ? (greatest[d] - least[d]) / (sizes[d] - nodes) : spacings[d];
            origin[axis] = Double.isNaN(least[d]) ? 0 : least[d] + (1 - nodes) * sides[axis] / 2;
        }
        String unit = units.get(0).isEmpty() ? getSpaceUnit() : LengthUnits.getCanonicalName(units.get(0));
        ArrayGeometry geometry = new ArrayGeometry(
                fields.has("spaceorigin") ? getSpaceOrigin(unit) : inUnit(origin, units, "units"), unit);
        for (int axis = 0; axis < spatial.length; axis++) {
            geometry.setAxisAlignedStep(rank - 1 - spatial[axis], axis, inUnit(sides, units, "units")[axis]);
        }
        return geometry;
    }

    /** Three coordinates in the unit of the first. */
    private double[] inUnit(double[] vector, List<String> units, String field) {
        double[] converted = Arrays.copyOf(vector, 3);
        for (int axis = 1; axis < Math.min(3, vector.length); axis++) {
            if (!units.get(axis).isEmpty() && !units.get(axis).equals(units.get(0))) {
                double factor =
                        LengthUnits.getLengthInMetres(units.get(axis)) / LengthUnits.getLengthInMetres(units.get(0));
                if (Double.isNaN(factor)) {
                    throw fields.createInvalidFieldError(field);
                }
                converted[axis] *= factor;
            }
        }
        return converted;
    }

    /** Each with at least three coordinates, or none. */
    private List<double[]> vectors(String field, int count) {
        List<double[]> vectors = new ArrayList<>();
        for (Matcher vector = VECTOR.matcher(fields.getText(field)); vector.find(); ) {
            String text = vector.group(1);
            double[] values =
                    text == null ? new double[0] : fields.parseDoubles(field, text, text.split(",", -1).length);
            boolean isNone = Arrays.stream(values).allMatch(Double::isNaN);
            vectors.add(isNone ? new double[0] : Arrays.copyOf(values, Math.max(3, values.length)));
        }
        if (vectors.size() != count) {
            throw fields.createInvalidFieldError(field);
        }
        return vectors;
    }

    /** One for each dimension, in lower case; all empty without the field. */
    private List<String> words(String field) {
        List<String> words =
                Arrays.asList(fields.getText(field).toLowerCase(Locale.ROOT).split("\\s+"));
        if (fields.has(field) && words.size() != rank) {
            throw fields.createInvalidFieldError(field);
        }
        return fields.has(field) ? words : Collections.nCopies(rank, "");
    }

    /** Followed by empty ones. */
    private List<String> quoted(String field) {
        List<String> words = new ArrayList<>();
        for (Matcher word = QUOTED.matcher(fields.getText(field)); word.find(); ) {
            words.add(word.group(1).trim());
        }
        if (words.isEmpty() && fields.has(field)) {
            words.addAll(Arrays.asList(fields.getText(field).split("\\s+")));
        }
        words.addAll(Collections.nCopies(MOST_DIMENSIONS, ""));
        return words;
    }
}
