package org.meshj.verify;

import java.util.Locale;
import org.meshj.task.Numbers;

/** The rows of the {@code checks} table, other than the quality metrics. Less is better in all. */
public enum Check {
    OPEN_EDGES("The surface is open at #", "edge"),
    NONMANIFOLD("The mesh is not manifold in #", "place"),
    MISORIENTED("The mesh is not oriented: neighbours disagree in #", "place"),
    INVERTED_CELLS("The mesh has #", "inverted or flat element"),
    INSIDE_OUT("The surface is inside out in #", "piece"),
    /** Of a volume mesh: where its boundary surface touches itself along an edge or at a vertex. */
    PINCHES("The boundary surface touches itself in #", "place"),
    /** Two of a label's triangles, or two outer faces of cells, in one place: a copy, or a crack. */
    DOUBLED_FACES("The surface lies on itself in #", "triangle"),
    CROSSINGS("The surface passes through itself at # of triangles", "pair"),
    /** Of labels that were meshed apart: the intersections between them. */
    LABEL_OVERLAPS("Different labels pass through each other at # of triangles", "pair"),
    LABELS_LOST("The mesh lacks # of the image", "label"),
    LABELS_ADDED("The image lacks # of the mesh", "label"),
    PIECES_LOST("The mesh lacks # of the image", "connected piece"),
    PIECES_MERGED("The mesh joins # of the image to others", "separate piece"),
    PIECES_ADDED("The mesh has #, split off or new", "extra piece"),
    EULER_ERROR("The mesh's pieces, tunnels or cavities are not the image's: Euler characteristics are off by #", ""),
    /** The Hausdorff distance between the surfaces of each label. */
    DISTANCE("The mesh and the image's surface are up to # apart", ""),
    VOLUME_ERROR("An object's volume is off by #", ""),
    /** Among the objects of at least {@link #LARGE_VOXELS} voxels. */
    VOLUME_ERROR_LARGE("A large object's volume is off by #", ""),
    VOLUME_ERROR_TOTAL("The total volume is off by #", "");

    /** A ball of radius 5. Below that, the voxels themselves give an object's volume to no better than a percent. */
    public static final int LARGE_VOXELS = 500;

    private final String miss;
    private final String noun;

    Check(String miss, String noun) {
        this.miss = miss;
        this.noun = noun;
    }

    /** Its name in the table, and in {@link Guarantees}. */
    public String getKey() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A sentence without its end. */
    String describeViolation(double value, String unit) {
        return miss.replace("#", noun.isEmpty() ? formatValue(value, unit) : Numbers.formatCount((long) value, noun));
    }

    /** A value with its unit. It is rounded up, so that a bound stays one. */
    String formatValue(double value, String unit) {
        double rounded = Numbers.round(value, 3);
        if (rounded < Numbers.round(value, 12)) {
            rounded = Numbers.round(rounded + Math.pow(10, Math.floor(Math.log10(value)) - 2), 3);
        }
        if (this == DISTANCE) {
            return (Numbers.formatExact(rounded) + " " + unit).trim();
        }
        return compareTo(VOLUME_ERROR) >= 0 ? Numbers.formatExact(rounded) + " %" : Numbers.formatExact(value);
    }
}
