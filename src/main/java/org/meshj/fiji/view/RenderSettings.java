package org.meshj.fiji.view;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.awt.Dimension;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.pipeline.ColourChoice;
import org.meshj.pipeline.RenderModels;
import org.meshj.render.Camera;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/**
 * A value for each {@link RenderKey}. The viewer keeps its state in one, so whatever it shows can be recorded. An
 * instance is immutable, and has only values that can be read.
 */
public final class RenderSettings {
    public static final RenderSettings DEFAULT = of(key -> key.defaultText);

    private static final int LEAST_SIDE = 16;
    private static final int GREATEST_SIDE = 10_000;

    /** A frame for each tenth of a degree. */
    private static final int MOST_FRAMES = 3600;

    private final Map<RenderKey, String> texts = new EnumMap<>(RenderKey.class);

    private RenderSettings() {}

    /** Throws for a bad value. */
    public static RenderSettings of(Function<RenderKey, String> textOfKey) {
        RenderSettings look = new RenderSettings();
        for (RenderKey key : RenderKey.values()) {
            look.texts.put(key, textOfKey.apply(key).trim());
        }
        List<Runnable> readers = Arrays.asList(
                look::getColour,
                look::getCutAxis,
                look::getCutPosition,
                look::showsSlice,
                look::getOpacity,
                () -> look.getLevel(Integer.MAX_VALUE),
                () -> look.isSmooth(true),
                () -> look.showsEdges(true),
                look::showsAxes,
                look::getBackground,
                () -> look.positionCamera(look.createCamera()),
                look::getSize,
                look::getFrameCount);
        readers.forEach(Runnable::run);
        return look;
    }

    public RenderSettings with(RenderKey key, String text) {
        return of(other -> other == key ? text : getText(other));
    }

    /** With the view, the centre and the span of a camera, to well within a pixel. */
    RenderSettings withCamera(Camera camera) {
        double unit = computeRoundingUnit(camera.span);
        return with(RenderKey.VIEW, formatList(camera.getAngles(), 0.01))
                .with(RenderKey.CENTRE, formatList(camera.centre, unit))
                .with(RenderKey.SPAN, formatList(new double[] {camera.span}, unit));
    }

    public String getText(RenderKey key) {
        return texts.getOrDefault(key, key.defaultText);
    }

    /** As a macro has them, for the keys that are not at their default. */
    public List<String> toArguments() {
        return Arrays.stream(RenderKey.values())
                .filter(key -> !getText(key).equals(key.defaultText))
                .map(key -> MacroOptions.formatArgument(key.getName(), getText(key)))
                .collect(Collectors.toList());
    }

    boolean differsIn(RenderSettings other, RenderKey... keys) {
        return Arrays.stream(keys).anyMatch(key -> !getText(key).equals(other.getText(key)));
    }

    public ColourChoice getColour() {
        return new ColourChoice(getText(RenderKey.COLOUR), getText(RenderKey.COLOUR_RANGE));
    }

    int getCutAxis() {
        return choice(RenderKey.CUT, "none", "x", "y", "z") - 1;
    }

    /** NaN for the middle. */
    double getCutPosition() {
        return isAuto(RenderKey.CUT_AT) ? Double.NaN : ValueParser.parseNumber("cut_at", getText(RenderKey.CUT_AT));
    }

    public boolean showsSlice() {
        return ValueParser.parseBoolean("slice", getText(RenderKey.SLICE));
    }

    /** By object; 0 for the hidden ones. */
    IntToDoubleFunction getOpacity() {
        Int2DoubleOpenHashMap shares = new Int2DoubleOpenHashMap();
        shares.defaultReturnValue(1);
        for (String part : getText(RenderKey.OPACITY).split(",", -1)) {
            String share = part.substring(part.indexOf(':') + 1);
            if (!ValueParser.isNumber(share) || !(Double.parseDouble(share) >= 0 && Double.parseDouble(share) <= 1)) {
                throw new InputException("opacity=" + getText(RenderKey.OPACITY) + " has \"" + part + "\", which is no"
                        + " share from 0 to 1. Give one for all, or some for labels, as in 0.3,7:1.");
            } else if (part.contains(":")) {
                shares.putAll(ValueParser.parseNumberPerLabel("opacity", part));
            } else {
                shares.defaultReturnValue(Double.parseDouble(share));
            }
        }
        IntPredicate isHidden = RenderModels.parseLabelList("hide", getText(RenderKey.HIDE));
        return object -> isHidden.test(object) ? 0 : shares.get(object);
    }

    int getLevel(int levels) {
        int level = isAuto(RenderKey.LEVEL) ? levels - 1 : ValueParser.parseCount("level", getText(RenderKey.LEVEL), 0);
        if (level >= levels) {
            throw new InputException("level=" + level + " is too high: the mesh has "
                    + Numbers.formatCount(levels, "level") + ", counted from 0.");
        }
        return level;
    }

    boolean isSmooth(boolean ifAuto) {
        return isAuto(RenderKey.SHADING) ? ifAuto : choice(RenderKey.SHADING, "auto", "smooth", "flat") == 1;
    }

    boolean showsEdges(boolean ifAuto) {
        return isAuto(RenderKey.EDGES) ? ifAuto : ValueParser.parseBoolean("edges", getText(RenderKey.EDGES));
    }

    boolean showsAxes() {
        return ValueParser.parseBoolean("show_axes", getText(RenderKey.SHOW_AXES));
    }

    public int getBackground() {
        return new int[] {0xffffff, 0x505050, 0}[choice(RenderKey.BACKDROP, "white", "gray", "black")];
    }

    /** It has the direction of the view, and is yet to be placed. */
    Camera createCamera() {
        String view = getText(RenderKey.VIEW);
        switch (ValueParser.normalise(view)) {
            case "auto":
                // From above the corner of high x and y, where cuts open.
                return new Camera(150, 28, 0);
            case "image":
                return new Camera(0, -90, 0);
            case "x":
                return new Camera(90, 0, 0);
            case "y":
                return new Camera(180, 0, 0);
            case "z":
                return new Camera(0, 90, 0);
            default:
                String[] parts = view.split(",", -1);
                if (parts.length < 2
                        || parts.length > 3
                        || !Arrays.stream(parts).allMatch(ValueParser::isNumber)) {
                    throw new InputException("view=" + view + " is no direction. Give auto, image, x, y, z, or degrees"
                            + " as azimuth,elevation or azimuth,elevation,roll.");
                }
                double[] angles =
                        Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
                return new Camera(angles[0], angles[1], parts.length > 2 ? angles[2] : 0);
        }
    }

    /** Gives a camera the centre and the span, where they are not automatic. */
    void positionCamera(Camera camera) {
        if (!isAuto(RenderKey.CENTRE)) {
            System.arraycopy(
                    ValueParser.parseNumbers("centre", getText(RenderKey.CENTRE), 3, "x,y,z"), 0, camera.centre, 0, 3);
        }
        if (!isAuto(RenderKey.SPAN)) {
            camera.span = ValueParser.parseNumber("span", getText(RenderKey.SPAN));
            if (!(camera.span >= Float.MIN_NORMAL && camera.span <= Float.MAX_VALUE)) {
                throw new InputException("span=" + getText(RenderKey.SPAN) + " is not usable. Give a length above 0.");
            }
        }
    }

    /** In pixels. */
    public Dimension getSize() {
        double[] sides = ValueParser.parseNumbers("picture_size", getText(RenderKey.PICTURE_SIZE), 2, "width,height");
        if (Arrays.stream(sides).anyMatch(side -> side != (int) side || side < LEAST_SIDE || side > GREATEST_SIDE)) {
            throw new InputException(
                    "picture_size=" + getText(RenderKey.PICTURE_SIZE) + " is not usable. Give two whole"
                            + " numbers of pixels from " + LEAST_SIDE + " to " + GREATEST_SIDE + ".");
        }
        return new Dimension((int) sides[0], (int) sides[1]);
    }

    /** Of a full turn; 0 for a still picture. */
    public int getFrameCount() {
        int frames = ValueParser.parseCount("turn", getText(RenderKey.TURN), 0);
        if (frames > MOST_FRAMES) {
            throw new InputException("turn=" + frames + " is too many frames. Give at most " + MOST_FRAMES + ".");
        }
        return frames;
    }

    private boolean isAuto(RenderKey key) {
        return ValueParser.isAuto(getText(key));
    }

    private int choice(RenderKey key, String... choices) {
        return Arrays.asList(choices)
                .indexOf(ValueParser.parseChoice(key.getName(), getText(key), Arrays.asList(choices)));
    }

    /** The power of ten in which a length has five digits. */
    static double computeRoundingUnit(double length) {
        return length > 0 ? Math.pow(10, Math.floor(Math.log10(length)) - 4) : 1;
    }

    /** Rounded to a power of ten. */
    static String formatList(double[] values, double unit) {
        return Arrays.stream(values)
                .mapToObj(value -> Numbers.formatExact(Numbers.round(Math.rint(value / unit) * unit, 15)))
                .collect(Collectors.joining(","));
    }
}
