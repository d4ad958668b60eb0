package org.meshj.render;

/** Arithmetic on sRGB colours that are packed as 0xRRGGBB. */
final class Rgb {
    private Rgb() {}

    /** The first colour at a share of 0, and the second at 1. */
    static int mix(int first, int second, double share) {
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (first >> shift) & 0xff;
            rgb |= (int) (from + share * (((second >> shift) & 0xff) - from) + 0.5) << shift;
        }
        return rgb;
    }

    static int average(int a, int b, int c, int d) {
        int redAndBlue = ((a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff)) >> 2;
        int green = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 2;
        return (redAndBlue & 0xff00ff) | (green & 0xff00);
    }

    static int scale(int rgb, double factor) {
        return (Math.min(255, (int) (factor * ((rgb >> 16) & 0xff))) << 16)
                | (Math.min(255, (int) (factor * ((rgb >> 8) & 0xff))) << 8)
                | Math.min(255, (int) (factor * (rgb & 0xff)));
    }

    /** From Ottosson's Oklab, in which equal distances look about equally large. */
    static int fromOklab(double[] lab) {
        double l = cube(lab[0] + 0.3963377774 * lab[1] + 0.2158037573 * lab[2]);
        double m = cube(lab[0] - 0.1055613458 * lab[1] - 0.0638541728 * lab[2]);
        double s = cube(lab[0] - 0.0894841775 * lab[1] - 1.2914855480 * lab[2]);
        return (encoded(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16)
                | (encoded(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8)
                | encoded(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
    }

    private static double cube(double value) {
        return value * value * value;
    }

    private static int encoded(double light) {
        double value = light <= 0.0031308 ? 12.92 * light : 1.055 * StrictMath.pow(light, 1 / 2.4) - 0.055;
        return (int) Math.round(255 * Math.max(0, Math.min(1, value)));
    }
}
