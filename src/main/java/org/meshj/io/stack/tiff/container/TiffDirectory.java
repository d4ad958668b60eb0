package org.meshj.io.stack.tiff.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.BoundedFileReader;

/** The fields of one page, in a file that is open. */
public final class TiffDirectory {
    public final BoundedFileReader in;
    public final ByteOrder order;
    final long position;

    /** The position of the next directory, or 0. */
    final long next;

    /** What the directory itself takes of the file. */
    final long bytes;

    private final Map<Integer, TiffField> fields = new HashMap<>();
    private final List<TiffField> descriptions = new ArrayList<>();

    /** Offsets have 4 bytes, and 8 in a BigTIFF. */
    TiffDirectory(BoundedFileReader in, ByteOrder order, int offsetBytes, long position) throws IOException {
        this.in = in;
        this.order = order;
        this.position = position;
        int countBytes = offsetBytes == 4 ? 2 : 8;
        long count = TiffField.readUnsigned(in.read(position, countBytes, order), countBytes);
        if (count < 1 || count > Character.MAX_VALUE) {
            throw FormatErrors.createDamagedError(in.getPath(), "the header of a page lists " + count + " fields");
        }
        bytes = count * (4 + 2L * offsetBytes) + offsetBytes;
        ByteBuffer entries = in.read(position + countBytes, bytes, order);
        for (int i = 0; i < count; i++) {
            int tag = entries.getChar();
            TiffField field = new TiffField(entries, offsetBytes);
            if (field.isDefined()) {
                fields.putIfAbsent(tag, field);
                if (tag == TiffTag.DESCRIPTION) {
                    descriptions.add(field);
                }
            }
        }
        next = TiffField.readUnsigned(entries, offsetBytes);
    }

    public @Nullable TiffField getField(int tag) {
        return fields.get(tag);
    }

    public boolean has(int tag) {
        return fields.containsKey(tag);
    }

    /** The first value, held to the range of an int. */
    public int getInt(int tag, int defaultValue) throws IOException {
        TiffField field = fields.get(tag);
        long value = field == null ? defaultValue : field.readFirstLong(in);
        return value < 0 ? Integer.MAX_VALUE : (int) Math.min(value, Integer.MAX_VALUE);
    }

    /** None if the field is absent. */
    public long[] getLongs(int tag) throws IOException {
        TiffField field = fields.get(tag);
        return field == null ? new long[0] : field.readLongs(in);
    }

    /** 0 if the field is absent. */
    public double getDouble(int tag) throws IOException {
        TiffField field = fields.get(tag);
        return field == null ? 0 : field.readDouble(in);
    }

    /** tifffile writes its own after the user's. */
    public List<String> getDescriptions() throws IOException {
        List<String> texts = new ArrayList<>();
        for (TiffField description : descriptions) {
            texts.add(description.readText(in).trim());
        }
        return texts;
    }
}
