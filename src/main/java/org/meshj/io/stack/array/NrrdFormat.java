package org.meshj.io.stack.array;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;

/** Teem's NRRD: .nrrd with its voxels, and .nhdr with them in other files. */
public final class NrrdFormat implements StackFormat {
    private static final String DATA_FILE = "datafile";

    @Override
    public boolean recognises(FileSignature signature) {
        return signature.hasMagic(0, "NRRD00")
                || (!signature.isDirectory() && signature.getName().matches(".*\\.(nrrd|nhdr)"));
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        options.selectResolution(path, 1);
        PositionedFileStream in = new PositionedFileStream(path, 0, ArrayPayload.PADDING);
        HeaderFields fields = new HeaderFields(path);
        HeaderFields pairs = new HeaderFields(path);
        read(path, in, fields, pairs);
        NrrdAxes described = new NrrdAxes(fields, pairs);
        Axes axes = Axes.of(path, described.getNames(), described.getShape(), options);
        SampleType type = typeOf(path, fields);
        StreamEncoding packing = packingOf(path, fields);
        String endian = fields.getText("endian").toLowerCase(Locale.ROOT);
        if (!endian.matches("little|big") && type.getByteCount() > 1 && packing != StreamEncoding.TEXT) {
            throw fields.createInvalidFieldError("endian");
        }
        ByteOrder order = endian.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ArrayPayload payload = (fields.has(DATA_FILE)
                        ? new ArrayPayload(path, fields.listDataFiles(DATA_FILE, in), 0, packing)
                        : new ArrayPayload(path, in.getPosition(), packing))
                .withSkip(fields.getLong("lineskip", 0), fields.getLong("byteskip", 0));
        SlicerSegments segments = new SlicerSegments(path, pairs);
        StoredStack.Builder stack;
        if (segments.hasLayerAxis(axes)) {
            stack = segments.mergeLayers(payload, axes, type, order, options);
        } else {
            options.selectSeries(path, Collections.singletonList(""));
            stack = segments.addLabelMetadata(payload.open(axes, type, order));
        }
        stack.anatomicalSpace(described.getAnatomicalSpace());
        return described.getGeometry().applyTo(described.isColour() ? stack.inColour() : stack, axes);
    }

    @Override
    public List<Path> listDataFiles(Path path) throws IOException {
        PositionedFileStream in = new PositionedFileStream(path, 0, ArrayPayload.PADDING);
        HeaderFields fields = new HeaderFields(path);
        read(path, in, fields, new HeaderFields(path));
        return fields.has(DATA_FILE) ? fields.listDataFiles(DATA_FILE, in) : Collections.emptyList();
    }

    /** Fields are "name: value", with or without spaces in the name; other programs add pairs "key:=value". */
    private static void read(Path path, PositionedFileStream in, HeaderFields fields, HeaderFields pairs)
            throws IOException {
        String line = in.readLine(HeaderFields.MAX_LINE_LENGTH);
        if (line == null || !line.matches("NRRD00(0[1-6]|\\.01)\\s*")) {
            throw FormatErrors.createDamagedError(path, "it does not begin with a NRRD header");
        }
        while (!fields.getText(DATA_FILE).matches("LIST(\\s+\\d+)?")) {
            line = in.readLine(HeaderFields.MAX_LINE_LENGTH);
            if (line == null || (line.trim().isEmpty() && isComplete(path, fields))) {
                return;
            }
            int pair = line.indexOf(":=");
            int field = line.indexOf(": ");
            if (line.trim().isEmpty() || line.trim().startsWith("#")) {
                continue;
            }
            if (pair >= 0 && (field < 0 || pair < field)) {
                pairs.put(line.substring(0, pair), line.substring(pair + 2));
            } else if (line.indexOf(':') > 0 && line.indexOf(0) < 0) {
                String[] parts = line.split(":", 2);
                fields.put(parts[0].replace(" ", ""), parts[1]);
            } else {
                throw FormatErrors.createDamagedError(path, "its header has a line that is no field");
            }
        }
    }

    /** A blank line ends the header only if attached data can follow it. */
    private static boolean isComplete(Path path, HeaderFields fields) {
        return !path.toString().matches("(?is).*\\.nhdr")
                && Stream.of("type", "dimension", "sizes", "encoding").allMatch(fields::has);
    }

    private static StreamEncoding packingOf(Path path, HeaderFields fields) {
        switch (fields.getText("encoding").toLowerCase(Locale.ROOT)) {
            case "raw":
                return StreamEncoding.RAW;
            case "gz":
            case "gzip":
                return StreamEncoding.GZIP;
            case "bz2":
            case "bzip2":
                return StreamEncoding.BZIP2;
            case "hex":
                return StreamEncoding.HEX;
            case "txt":
            case "text":
            case "ascii":
                return StreamEncoding.TEXT;
            case "":
                throw fields.createInvalidFieldError("encoding");
            default:
                throw FormatErrors.createUnsupportedError(
                        path, "the encoding " + HeaderFields.toPrintable(fields.getText("encoding")));
        }
    }

    /** A type has many spellings, those of C among them. */
    private static SampleType typeOf(Path path, HeaderFields fields) {
        String name = fields.getText("type")
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s|_t$", "")
                .replaceFirst("^unsigned", "u")
                .replaceFirst("^signed", "")
                .replaceFirst("shortint$", "short")
                .replaceFirst("longlong(int)?$", "int64");
        if (name.equals("block")) {
            throw FormatErrors.createUnsupportedError(path, "blocks in place of numbers");
        }
        // NRRD has no binary16, and no "long", whose size would depend on the platform.
        return SampleType.find(name)
                .filter(type -> type != SampleType.FLOAT16 && !name.endsWith("long"))
                .orElseThrow(() -> fields.createInvalidFieldError("type"));
    }
}
