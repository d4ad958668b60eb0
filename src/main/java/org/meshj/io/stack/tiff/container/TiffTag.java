package org.meshj.io.stack.tiff.container;

/** The numbers of the tags that are read. */
public final class TiffTag {
    static final int SUBFILE_TYPE = 254;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int FILL_ORDER = 266;
    static final int DESCRIPTION = 270;
    static final int STRIP_OFFSETS = 273;
    static final int SAMPLES = 277;
    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTES = 279;
    public static final int X_RESOLUTION = 282;
    public static final int Y_RESOLUTION = 283;
    static final int PLANAR = 284;
    public static final int RESOLUTION_UNIT = 296;
    public static final int SOFTWARE = 305;
    static final int PREDICTOR = 317;
    public static final int COLOUR_MAP = 320;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTES = 325;
    public static final int SUB_DIRECTORIES = 330;
    static final int SAMPLE_FORMAT = 339;
    static final int DEPTH = 32997;
    static final int TILE_DEPTH = 32998;
    public static final int METAMORPH_PLANES = 33629;
    public static final int IPLAB_PLANES = 34122;
    public static final int ZEISS_LSM = 34412;
    public static final int NIH_IMAGE = 43314;
    public static final int IMAGEJ_LENGTHS = 50838;
    public static final int IMAGEJ_EXTRAS = 50839;

    private TiffTag() {}
}
