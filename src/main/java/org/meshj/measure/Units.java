package org.meshj.measure;

import java.util.Arrays;
import java.util.Optional;

/** The units of the objects' columns, of maps, of metrics, of checks, and of the summary's figures. */
public final class Units {
    /** Names, and their unit, in which # is the unit of length. */
    private static final String[][] OF_NAMES = {
        {"[xyz]|feret|axis_[abc]|(nearest_|parent_)?distance|(local_)?thickness|greatest_drift|path_length", "#"},
        {"(border_)?area", "#²"},
        {"(cell_|child_)?volume", "#³"},
        {"mean_curvature", "1/#"},
        {"gaussian_curvature", "1/#²"},
        {"(min|max)_(angle|dihedral)", "degrees"},
        {"volume_error.*", "%"},
        {"label|sphericity|genus|touches_border|pieces|cavities|iso|neighbours|axis_[abc]_[xyz]|solidity|nearest", ""},
        {"confidence|c\\d+(_median|_sd|_sum)?|parent|overlap_fraction|child_count", ""},
        {"intensity(_inside)?|aspect|(radius|edge)_ratio|joe_liu|scaled_jacobian", ""}
    };

    private Units() {}

    /** Empty for a pure number or a gray value. */
    public static String getUnit(String name, String unitOfLength) {
        return find(name).orElse("").replace("#", unitOfLength.equals("micron") ? "µm" : unitOfLength);
    }

    /** As in "volume (µm³)". */
    public static String formatHeading(String name, String unitOfLength) {
        String unit = getUnit(name, unitOfLength);
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    /** True for every numeric column of the objects, every map and every metric. */
    public static boolean isKnown(String name) {
        return find(name).isPresent();
    }

    /** The quantity that a column sums up, as thickness for thickness_mean. */
    public static String getQuantity(String column) {
        return column.replaceFirst("^worst_|_(mean|min|max)$", "");
    }

    private static Optional<String> find(String name) {
        String quantity = getQuantity(name);
        return Arrays.stream(OF_NAMES)
                .filter(pair -> quantity.matches(pair[0]))
                .map(pair -> pair[1])
                .findFirst();
    }
}
