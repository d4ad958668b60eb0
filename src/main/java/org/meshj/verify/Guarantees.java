package org.meshj.verify;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The limits that a method sets itself, by the names of the checks. An instance is immutable. */
public final class Guarantees {
    public static final Guarantees NONE = new Guarantees(Collections.emptyMap());

    /** What every mesh owes, whatever its image. */
    public static final Guarantees VALID_MESH = NONE.withZeroLimit(
            Check.OPEN_EDGES,
            Check.NONMANIFOLD,
            Check.MISORIENTED,
            Check.INVERTED_CELLS,
            Check.INSIDE_OUT,
            Check.DOUBLED_FACES,
            Check.CROSSINGS);

    /** A large object misses it only if its topology, the error or a bound on angles leaves its surface no room. */
    static final double LARGE_VOLUME_PERCENT = 2;

    /** One side of a range. */
    public static final class Limit {
        public final double value;
        public final boolean isMinimum;

        private Limit(double value, boolean isLeast) {
            this.value = value;
            this.isMinimum = isLeast;
        }

        public boolean isSatisfiedBy(double found) {
            return isMinimum ? found >= value : found <= value;
        }
    }

    private final Map<String, Limit> limits;

    private Guarantees(Map<String, Limit> limits) {
        this.limits = Collections.unmodifiableMap(limits);
    }

    public Guarantees withMinimum(String check, double minimum) {
        return with(check, new Limit(minimum, true));
    }

    public Guarantees withMaximum(String check, double maximum) {
        return with(check, new Limit(maximum, false));
    }

    public Guarantees withMaximum(Check check, double maximum) {
        return withMaximum(check.getKey(), maximum);
    }

    /** Adds a limit of 0 for each check. */
    public Guarantees withZeroLimit(Check... checks) {
        Guarantees more = this;
        for (Check check : checks) {
            more = more.withMaximum(check, 0);
        }
        return more;
    }

    /** Adds that the mesh has the image's labels and pieces, with their Euler characteristics. */
    public Guarantees withExactTopology() {
        return withZeroLimit(
                Check.LABELS_LOST,
                Check.LABELS_ADDED,
                Check.PIECES_LOST,
                Check.PIECES_MERGED,
                Check.PIECES_ADDED,
                Check.EULER_ERROR);
    }

    /** Adds that each large object has its volume in the image, within {@link #LARGE_VOLUME_PERCENT}. */
    public Guarantees withPreservedVolumes() {
        return withMaximum(Check.VOLUME_ERROR_LARGE, LARGE_VOLUME_PERCENT);
    }

    /** In the order in which they were made. */
    public Map<String, Limit> getLimits() {
        return limits;
    }

    private Guarantees with(String check, Limit limit) {
        Map<String, Limit> more = new LinkedHashMap<>(limits);
        more.put(check, limit);
        return new Guarantees(more);
    }
}
