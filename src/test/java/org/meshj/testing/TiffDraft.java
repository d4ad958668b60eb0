package org.meshj.testing;

import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.DeflaterOutputStream;

/** Writes TIFFs sample by sample, from the specification and without the readers' code. */
public final class TiffDraft {
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int RATIONAL = 5;

    private final ByteOrder order;
    private final int offsetBytes;
    private final List<Page> pages = new ArrayList<>();

    public TiffDraft() {
        this(ByteOrder.LITTLE_ENDIAN, false);
    }

    public TiffDraft(ByteOrder order, boolean isBig) {
        this.order = order;
        offsetBytes = isBig ? 8 : 4;
    }

    /** The bits of each sample. */
    public interface Samples {
        long at(int x, int y, int sample);
    }

    /** By default one sample of 8 bits, in one uncompressed strip. */
    public static final class Page {
        private final Map<Integer, long[]> tags = new TreeMap<>();
        private final Samples samples;
        private final List<Page> reduced = new ArrayList<>();
        private String description = "";

        public Page(int width, int height, Samples samples) {
            this.samples = samples;
            tag(256, width).tag(257, height).tag(258, 8).tag(262, 1);
        }

        /** The resolutions take a numerator and a denominator. */
        public Page tag(int tag, long... values) {
            tags.put(tag, values);
            return this;
        }

        public Page described(String text) {
            description = text;
            return this;
        }

        public Page above(Page level) {
            reduced.add(level);
            return this;
        }

        private int get(int tag, int otherwise) {
            return tags.containsKey(tag) ? (int) tags.get(tag)[0] : otherwise;
        }
    }

    /** Pages of 8 bits in which every voxel is the page's number; the first has the description. */
    public static TiffDraft numbered(int count, String description) {
        TiffDraft draft = new TiffDraft();
        IntStream.range(0, count)
                .forEach(n -> draft.add(new Page(5, 4, (x, y, s) -> n).described(n == 0 ? description : "")));
        return draft;
    }

    public TiffDraft add(Page page) {
        pages.add(page);
        return this;
    }

    public Path save(Path file) throws IOException {
        return Files.write(file, bytes());
    }

    public byte[] bytes() throws IOException {
        ByteBuffer out = ByteBuffer.allocate(1 << 20).order(order);
        out.putShort((short) (order == ByteOrder.BIG_ENDIAN ? 0x4d4d : 0x4949))
                .putShort((short) (offsetBytes == 8 ? 43 : 42));
        if (offsetBytes == 8) {
            out.putShort((short) 8).putShort((short) 0);
        }
        int link = out.position();
        put(out, 0, offsetBytes);
        for (Page page : pages) {
            long directory = write(page, out);
            put(out.duplicate().order(order).position(link), directory, offsetBytes);
            link = out.position() - offsetBytes;
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Returns the position of the directory, which comes last. */
    private long write(Page page, ByteBuffer out) throws IOException {
        Map<Integer, long[]> tags = new TreeMap<>(page.tags);
        long[] levels = new long[page.reduced.size()];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = write(page.reduced.get(i), out);
        }
        List<byte[]> chunks = chunksOf(page);
        tags.put(330, levels);
        tags.put(
                270,
                page.description.isEmpty()
                        ? new long[0]
                        : unsigned((page.description + "\0").getBytes(StandardCharsets.UTF_8)));
        tags.put(
                tags.containsKey(322) ? 325 : 279,
                chunks.stream().mapToLong(chunk -> chunk.length).toArray());
        tags.put(
                tags.containsKey(322) ? 324 : 273,
                chunks.stream()
                        .mapToLong(chunk -> out.put(chunk).position() - chunk.length)
                        .toArray());
        tags.values().removeIf(values -> values.length == 0);
        ByteBuffer entries = ByteBuffer.allocate(1 << 10).order(order);
        put(entries, tags.size(), offsetBytes == 8 ? 8 : 2);
        tags.forEach((tag, values) -> {
            int type = tag == 270 || tag == 305
                    ? 2
                    : tag == 282 || tag == 283 ? RATIONAL : tag == 258 || tag == 339 ? SHORT : LONG;
            int size = type == 2 ? 1 : type == SHORT ? 2 : 4;
            entries.putShort(tag.shortValue()).putShort((short) type);
            put(entries, values.length / (type == RATIONAL ? 2 : 1), offsetBytes);
            int end = entries.position() + offsetBytes;
            boolean isInline = size * values.length <= offsetBytes;
            if (!isInline) {
                put(entries, out.position(), offsetBytes);
            }
            Arrays.stream(values).forEach(value -> put(isInline ? entries : out, value, size));
            entries.position(end);
        });
        put(entries, 0, offsetBytes);
        int position = out.position();
        out.put(entries.flip());
        return position;
    }

    private List<byte[]> chunksOf(Page page) throws IOException {
        int width = page.get(256, 0);
        int height = page.get(257, 0);
        int across = page.get(322, width);
        int down = page.get(323, page.get(278, height));
        int planes = page.get(284, 1) == 2 ? page.get(277, 1) : 1;
        int together = page.get(277, 1) / planes;
        List<byte[]> chunks = new ArrayList<>();
        for (int plane = 0; plane < planes; plane++) {
            for (int top = 0; top < height; top += down) {
                for (int left = 0; left < width; left += across) {
                    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
                    for (int y = top; y < top + down && (y < height || page.tags.containsKey(322)); y++) {
                        long[] row = new long[across * together];
                        for (int i = 0; i < row.length && left + i / together < width && y < height; i++) {
                            row[i] = page.samples.at(left + i / together, y, plane + i % together);
                        }
                        chunk.write(encode(row, page.get(258, 8), page.get(317, 1), together));
                    }
                    chunks.add(compress(chunk.toByteArray(), page.get(259, 1)));
                }
            }
        }
        return chunks;
    }

    private byte[] encode(long[] row, int bits, int predictor, int together) {
        for (int i = row.length - 1; predictor == 2 && i >= together; i--) {
            row[i] -= row[i - together];
        }
        ByteBuffer bytes = ByteBuffer.allocate((row.length * bits + 7) / 8).order(order);
        if (bits % 8 == 0 && predictor != 3) {
            Arrays.stream(row).forEach(value -> put(bytes, value, bits / 8));
            return bytes.array();
        }
        byte[] packed = new byte[bytes.capacity()];
        for (int i = 0; i < row.length * bits; i++) {
            int to = predictor == 3 ? 8 * (i % bits / 8 * row.length + i / bits) + i % 8 : i;
            packed[to / 8] |= (byte) (((row[i / bits] >> (bits - 1 - i % bits)) & 1) << (7 - to % 8));
        }
        for (int i = packed.length - 1; predictor == 3 && i >= together; i--) {
            packed[i] -= packed[i - together];
        }
        return packed;
    }

    /** LZW and PackBits hold only literals here. */
    private static byte[] compress(byte[] bytes, int compression) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (compression == 8) {
            try (OutputStream zlib = new DeflaterOutputStream(out)) {
                zlib.write(bytes);
            }
        } else if (compression == 50000) {
            byte[] room = new byte[2 * bytes.length + 100];
            out.write(room, 0, new ZstdCompressor().compress(bytes, 0, bytes.length, room, 0, room.length));
        } else if (compression == 5) {
            long[] codes = Arrays.stream(unsigned(bytes))
                    .flatMap(literal -> LongStream.of(256, literal))
                    .toArray();
            out.write(new TiffDraft().encode(codes, 9, 1, 1));
        } else if (compression == 32773) {
            Arrays.stream(unsigned(bytes)).forEach(literal -> out.writeBytes(new byte[] {0, (byte) literal}));
        } else {
            out.write(bytes);
        }
        return out.toByteArray();
    }

    private static long[] unsigned(byte[] bytes) {
        return IntStream.range(0, bytes.length).mapToLong(i -> bytes[i] & 0xff).toArray();
    }

    private static void put(ByteBuffer to, long value, int size) {
        for (int i = 0; i < size; i++) {
            to.put((byte) (value >> (8 * (to.order() == ByteOrder.BIG_ENDIAN ? size - 1 - i : i))));
        }
    }
}
