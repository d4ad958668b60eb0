package org.meshj.io.stack;

/** How a file wants its stack shown. A format fills it in while it reads the header. */
public final class DisplaySettings {
    private int[] palette = new int[0];
    private double[] range = new double[2];
    private byte[] selection = new byte[0];

    DisplaySettings() {}

    /** 256 colours as 0xRRGGBB, spread over the {@link #getRange}; or none. */
    public int[] getPalette() {
        return palette.clone();
    }

    public void setPalette(int[] colours) {
        palette = colours.clone();
    }

    /** The samples that get the first and the last colour; both 0 if the file does not say. */
    public double[] getRange() {
        return range.clone();
    }

    public void setRange(double first, double last) {
        range = new double[] {first, last};
    }

    /** The bytes of an ImageJ .roi file, or none. */
    public byte[] getRoi() {
        return selection.clone();
    }

    public void setRoi(byte[] roi) {
        selection = roi.clone();
    }
}
