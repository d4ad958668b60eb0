package org.meshj.io.stack.array;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.geometry.Points;
import org.meshj.image.LengthUnits;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;

/** ITK's MetaImage: .mha with its voxels, and .mhd with them in other files. */
public final class MetaImageFormat implements StackFormat {
    /** From the fastest dimension on. */
    private static final String AXES = "xyzt??????";

    private static final String DATA_FILE = "elementdatafile";

    @Override
    public boolean recognises(FileSignature signature) {
        return !signature.isDirectory()
                && (signature.getName().matches(".*\\.mh[ad]")
                        || signature.getText().matches("(?s)\\s*(ObjectType\\s*=\\s*Image|NDims\\s*=).*DimSize.*"));
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        options.requireSingleImage(path);
        PositionedFileStream in = new PositionedFileStream(path, 0, ArrayPayload.PADDING);
        HeaderFields fields = read(path, in);
        long dimensions = fields.getLong("ndims", 0);
        if (dimensions < 2 || dimensions > AXES.length()) {
            throw fields.createInvalidFieldError("ndims");
        }
        int rank = (int) dimensions;
        long[] sizes = fields.getLongs("dimsize", rank);
        long channels = fields.getLong("elementnumberofchannels", 1);
        long[] shape = new long[rank + 1];
        Arrays.setAll(shape, d -> d == rank ? channels : sizes[rank - 1 - d]);
        Axes axes = Axes.of(path, new StringBuilder(AXES.substring(0, rank)).reverse() + "c", shape, options);
        boolean isBigEndian = isTrue(fields.getText("binarydatabyteordermsb", "elementbyteordermsb"));
        SampleType type = typeOf(fields);
        StoredStack.Builder stack = payloadOf(path, fields, in)
                .open(axes, type, isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (channels == 3 && type == SampleType.UINT8) {
            stack.inColour();
        }
        if (fields.getDoubles(1, 1, "elementtointensityfunctionslope")[0] != 1
                || fields.getDoubles(1, 0, "elementtointensityfunctionoffset")[0] != 0) {
            stack.note("The header's ElementToIntensityFunction is not applied, as in ITK.");
        }
        // ITK's world is always LPS; AnatomicalOrientation only summarizes the direction matrix.
        stack.anatomicalSpace(isAnatomical(fields) ? AnatomicalSpace.LPS : AnatomicalSpace.UNKNOWN);
        return fields.has("elementspacing", "elementsize", "offset", "position", "origin")
                ? geometryOf(fields, rank).applyTo(stack, axes)
                : stack;
    }

    @Override
    public List<Path> listDataFiles(Path path) throws IOException {
        PositionedFileStream in = new PositionedFileStream(path, 0, ArrayPayload.PADDING);
        HeaderFields fields = read(path, in);
        return isLocal(fields) ? Collections.emptyList() : fields.listDataFiles(DATA_FILE, in);
    }

    private static boolean isLocal(HeaderFields fields) {
        return fields.getText(DATA_FILE).equalsIgnoreCase("local");
    }

    /** The name of the data file ends the header. */
    private static HeaderFields read(Path path, PositionedFileStream in) throws IOException {
        HeaderFields fields = new HeaderFields(path);
        while (!fields.has(DATA_FILE)) {
            String line = in.readLine(HeaderFields.MAX_LINE_LENGTH);
            if (line == null || line.indexOf(0) >= 0) {
                throw fields.createInvalidFieldError(DATA_FILE);
            }
            String[] field = line.split("[=:]", 2);
            fields.put(field[0], field[field.length - 1]);
        }
        return fields;
    }

    private static ArrayPayload payloadOf(Path path, HeaderFields fields, PositionedFileStream in) throws IOException {
        boolean isLocal = isLocal(fields);
        long headerSize = fields.getLong("headersize", 0);
        long start = headerSize > 0 ? headerSize : isLocal ? in.getPosition() : 0;
        List<Path> files = isLocal ? Collections.singletonList(path) : fields.listDataFiles(DATA_FILE, in);
        StreamEncoding packing = fields.has("binarydata") && !isTrue(fields.getText("binarydata"))
                ? StreamEncoding.TEXT
                : StreamEncoding.RAW;
        if (isTrue(fields.getText("compresseddata"))) {
            // A stream of zlib never begins as one of gzip does, and ITK takes both.
            boolean isGzip = !files.isEmpty()
                    && Files.isRegularFile(files.get(0))
                    && new PositionedFileStream(files.get(0), start, 1).read() == 0x1f;
            packing = isGzip ? StreamEncoding.GZIP : StreamEncoding.ZLIB;
        }
        return new ArrayPayload(path, files, start, packing)
                .withSkip(0, Math.min(0, headerSize))
                .withEncodedLength(files.size() == 1 ? fields.getLong("compresseddatasize", -1) : -1);
    }

    /** Each row of the matrix is the direction of one dimension. */
    private static ArrayGeometry geometryOf(HeaderFields fields, int rank) {
        double[] spacing = fields.getDoubles(rank, 1, "elementspacing", "elementsize");
        double[] origin = fields.getDoubles(rank, 0, "offset", "position", "origin");
        double[] matrix = fields.getDoubles(rank * rank, 0, "transformmatrix", "rotation", "orientation");
        if (Arrays.stream(matrix).allMatch(entry -> entry == 0)) {
            Arrays.setAll(matrix, i -> i % (rank + 1) == 0 ? 1 : 0);
        }
        String unit = fields.getText("distanceunits").matches("[umc]m")
                ? LengthUnits.getCanonicalName(fields.getText("distanceunits"))
                : isAnatomical(fields) ? "mm" : "unit";
        ArrayGeometry geometry = new ArrayGeometry(Arrays.copyOf(origin, 3), unit);
        for (int d = 0; d < Math.min(3, rank); d++) {
            double[] step = new double[3];
            Points.addScaled(step, spacing[d], Arrays.copyOf(Arrays.copyOfRange(matrix, rank * d, rank * (d + 1)), 3));
            geometry.setStep(rank - 1 - d, step);
        }
        return geometry;
    }

    private static boolean isAnatomical(HeaderFields fields) {
        return fields.getText("anatomicalorientation").matches("[RLAPSI]{3}.*");
    }

    private static boolean isTrue(String value) {
        return value.matches("[Tt1].*");
    }

    /** MET_LONG has 32 bits on every machine. */
    private static SampleType typeOf(HeaderFields fields) {
        String name = fields.getText("elementtype").toUpperCase(Locale.ROOT).replaceAll("^MET_|_ARRAY$", "");
        return SampleType.find(name.replace("LONG_LONG", "INT64").replace("LONG", "INT"))
                .filter(type -> type != SampleType.FLOAT16)
                .orElseThrow(() -> fields.createInvalidFieldError("elementtype"));
    }
}
