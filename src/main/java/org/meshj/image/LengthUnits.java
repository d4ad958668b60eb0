package org.meshj.image;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.meshj.task.Numbers;

/** The units of length of ImageJ, OME-XML and OME-Zarr. */
public final class LengthUnits {
    private static final double INCH = 0.0254;

    /** The units in which a scaled mesh is reported. */
    private static final List<Unit> COMMON_UNITS = Arrays.asList(
            new Unit("m", 1, "m|met(er|re)s?"),
            new Unit("cm", 1e-2, "cm|centimet(er|re)s?"),
            new Unit("mm", 1e-3, "mm|millimet(er|re)s?"),
            new Unit("micron", 1e-6, "([uµμ]|\\\\u00b5)m|microns?|micromet(er|re)s?"),
            new Unit("nm", 1e-9, "nm|nanomet(er|re)s?"),
            new Unit("angstrom", 1e-10, "å|[aå]ngstr[oö]ms?"),
            new Unit("pm", 1e-12, "pm|picomet(er|re)s?"),
            new Unit("inch", INCH, "in|inch(es)?"));

    /** Their symbols are case-sensitive: "Mm" and "Pm" are not "mm" and "pm". */
    private static final List<Unit> RARE_UNITS = Arrays.asList(
            new Unit("Ym", 1e24, "yottamet(er|re)s?"),
            new Unit("Zm", 1e21, "zettamet(er|re)s?"),
            new Unit("Em", 1e18, "examet(er|re)s?"),
            new Unit("Pm", 1e15, "petamet(er|re)s?"),
            new Unit("Tm", 1e12, "teramet(er|re)s?"),
            new Unit("Gm", 1e9, "gigamet(er|re)s?"),
            new Unit("Mm", 1e6, "megamet(er|re)s?"),
            new Unit("km", 1e3, "kilomet(er|re)s?"),
            new Unit("hm", 1e2, "hectomet(er|re)s?"),
            new Unit("dam", 10, "de[ck]amet(er|re)s?"),
            new Unit("dm", 0.1, "decimet(er|re)s?"),
            new Unit("fm", 1e-15, "femtomet(er|re)s?"),
            new Unit("am", 1e-18, "attomet(er|re)s?"),
            new Unit("zm", 1e-21, "zeptomet(er|re)s?"),
            new Unit("ym", 1e-24, "yoctomet(er|re)s?"),
            new Unit("thou", INCH / 1000, "mils?"),
            new Unit("pt", INCH / 72, "points?"),
            new Unit("li", INCH / 12, "lines?"),
            new Unit("ft", INCH * 12, "foot|feet"),
            new Unit("yd", INCH * 36, "yards?"),
            new Unit("mi", INCH * 63_360, "miles?"),
            new Unit("ua", 149_597_870_700.0, "astronomical units?"),
            new Unit("ly", 9.460_730_472_580_8e15, "light years?"),
            new Unit("pc", 3.085_677_581_491e16, "parsecs?"));

    private LengthUnits() {}

    private static final class Unit {
        final String name;
        final double metres;

        /** A regular expression for the lower-case spellings. */
        final String spellings;

        Unit(String name, double metres, String spellings) {
            this.name = name;
            this.metres = metres;
            this.spellings = spellings;
        }
    }

    /** One spelling for each known unit; any other as it is. */
    public static String getCanonicalName(String unit) {
        return findUnit(unit).map(known -> known.name).orElse(unit);
    }

    /** NaN for an unknown unit. */
    public static double getLengthInMetres(String unit) {
        return findUnit(unit).map(known -> known.metres).orElse(Double.NaN);
    }

    /** The unit of lengths that have been multiplied by a factor. */
    public static String getScaledUnit(String unit, double factor) {
        return COMMON_UNITS.stream()
                .filter(known -> Math.abs(getLengthInMetres(unit) / factor / known.metres - 1) < 1e-9)
                .map(known -> known.name)
                .findFirst()
                .orElse(unit + " / " + Numbers.formatBrief(factor));
    }

    private static Optional<Unit> findUnit(String text) {
        String lowerCase = text.trim().toLowerCase(Locale.ROOT);
        Optional<Unit> rareUnit = RARE_UNITS.stream()
                .filter(unit -> unit.name.equals(text.trim()) || lowerCase.matches(unit.spellings))
                .findFirst();
        return rareUnit.isPresent()
                ? rareUnit
                : COMMON_UNITS.stream()
                        .filter(unit -> lowerCase.matches(unit.spellings))
                        .findFirst();
    }
}
