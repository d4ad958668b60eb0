package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKey.SummaryListing.IF_SET;
import static org.meshj.pipeline.method.MethodKey.SummaryListing.NEVER;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.meshj.extract.adaptive.Metric;
import org.meshj.extract.windows.WindowOptions;
import org.meshj.task.Numbers;

/** Every key that a method may take. Each declaration names those that it does take. */
public final class MethodKeys {
    private static final int MOST_LEVELS = 10;

    public static final MethodKey<Double> SIZE = new MethodKey<>(
                    "size", ValueType.POSITIVE_LENGTH, "Vertex spacing", "the spacing of surface vertices.")
            .withDialogPosition(21);
    public static final MethodKey<Double> ERROR = new MethodKey<>(
                    "error", ValueType.LENGTH, "Coarsen within", "how far coarsening may move the surface.")
            .withDialogPosition(22);
    public static final MethodKey<Boolean> CLOSE = new MethodKey<>(
                    "close",
                    ValueType.FLAG,
                    "Cap objects at the image border",
                    "caps objects that the image border cuts; false leaves them open there.")
            .withDefault("true");

    public static final MethodKey<Double> UPPER_ERROR = new MethodKey<>(
                    "upper_error",
                    ValueType.LENGTH,
                    "Coarsen the upper surface within",
                    "error for the surface at upper.")
            .withAutoRule("the same as error");
    public static final MethodKey<Boolean> UNIFORM = new MethodKey<>(
                    "uniform", ValueType.FLAG, "Uniform cells", "all cells stay finest, the inner ones too.")
            .withDefault("false");
    public static final MethodKey<double[]> REFINE = new MethodKey<>(
                    "refine",
                    ValueType.BOX,
                    "Keep finest in the box",
                    "a box x0,y0,z0,x1,y1,z1 in the image's unit that stays finest, or none.")
            .withAutoRule("the bounds of the image's selection, in all slices");

    public static final MethodKey<Integer> LEVELS = new MethodKey<>(
                    "levels",
                    ValueType.ofCountUpTo(MOST_LEVELS),
                    "Levels of detail",
                    "the number of meshes, up to " + MOST_LEVELS + "; level 0 is the coarsest.")
            .withDefault("1");
    public static final MethodKey<Optional<Metric>> METRIC = new MethodKey<>(
                    "metric",
                    ValueType.ofOptionalEnum(Metric.class),
                    "Refine by metric",
                    "a metric to refine by, on top of error.")
            .withDefault("none")
            .withSummaryListing(IF_SET);
    public static final MethodKey<Double> METRIC_TOLERANCE = new MethodKey<>(
                    "metric_tolerance",
                    ValueType.NUMBER,
                    "Tolerance of the metric",
                    "a length, a share of area or an angle, as the metric has it.")
            .withAutoRule("the metric's usual one")
            .withSummaryListing(IF_SET);
    public static final MethodKey<Double> MIN_EDGE = softBound("min_edge", ValueType.LENGTH, "Shortest edge");
    public static final MethodKey<Double> MAX_EDGE = softBound("max_edge", ValueType.LENGTH, "Longest edge");
    public static final MethodKey<Integer> MIN_VERTICES = softBound("min_vertices", ValueType.COUNT, "Fewest vertices");
    public static final MethodKey<Integer> MAX_VERTICES = softBound("max_vertices", ValueType.COUNT, "Most vertices");

    public static final MethodKey<Double> CELL_SIZE = new MethodKey<>(
                    "cell_size",
                    ValueType.POSITIVE_LENGTH,
                    "Inner cells up to",
                    "the edge length that inner cells grow to.")
            .withAutoRule("four times size");
    public static final MethodKey<Map<Integer, Double>> LABEL_SIZES = new MethodKey<>(
                    "label_sizes",
                    ValueType.LENGTHS_OF_LABELS,
                    "Spacing of single labels",
                    "replaces size for some labels, as in 3:0.5,7:2.")
            .withDefault("")
            .withSummaryListing(IF_SET);
    public static final MethodKey<Boolean> SMOOTH = new MethodKey<>(
                    "smooth", ValueType.FLAG, "Smooth hexahedra", "false gives plain bricks.")
            .withDefault("true");

    public static final MethodKey<Integer> WINDOW = new MethodKey<>(
                    "window", ValueType.COUNT, "Window (voxels)", "a window's side in voxels, even, from 4 to 120.")
            .withDefault(Integer.toString(WindowOptions.DEFAULT_WINDOW));
    public static final MethodKey<Double> EDGE_VARIANCE = new MethodKey<>(
                    "edge_variance",
                    ValueType.NUMBER,
                    "Edge variance (%)",
                    "the greatest variance of a cell's edge lengths, in percent of their squared mean.")
            .withDefault(Numbers.formatExact(WindowOptions.DEFAULT_EDGE_VARIANCE));
    public static final MethodKey<Optional<Path>> WORK = new MethodKey<>(
                    "work",
                    ValueType.DIRECTORY,
                    "Keep blocks in folder",
                    "a folder in which a stopped run can be resumed.")
            .withDefault("")
            .withSummaryListing(NEVER);

    private MethodKeys() {}

    private static <T> MethodKey<T> softBound(String name, ValueType<T> type, String label) {
        return new MethodKey<>(name, type, label, "a soft bound; 0 for none.")
                .withDefault("0")
                .withSummaryListing(IF_SET);
    }
}
