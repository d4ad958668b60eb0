package org.meshj.io.stack.zarr;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.SampleType;
import org.meshj.io.json.JsonValue;
import org.meshj.io.stack.BoundedFileReader;
import org.meshj.io.stack.chunked.ChunkLayout;
import org.meshj.io.stack.chunked.ChunkedArray;

/** An array of Zarr 2 or 3, as a grid of equal chunks. Several threads may read at once. */
final class ZarrArray implements ChunkedArray {
    private static final int MAX_DIMENSIONS = 32;
    private static final Pattern NUMPY_TYPE = Pattern.compile("([<>|])([biuf])([1248])");

    final long[] shape;

    private final ChunkCodecs codecs;
    private final ChunkLayout layout;

    private final Path directory;
    private final int[] fileShape;
    private final List<ShardLayout> shards = new ArrayList<>();
    private final String prefix;
    private final String separator;

    ZarrArray(ZarrNode node) throws IOException {
        JsonValue array = node.array;
        directory = node.directory;
        int rank = array.get("shape").toList().size();
        if (rank < 2 || rank > MAX_DIMENSIONS) {
            throw array.get("shape").createInvalidValueError();
        }
        shape = Arrays.stream(array.get("shape").toSizes(rank)).asLongStream().toArray();
        codecs = new ChunkCodecs(IntStream.range(0, rank).toArray());
        SampleType type;
        if (node.isVersion3) {
            if (!array.get("chunk_grid").get("name").toText().equals("regular")
                    || !array.get("storage_transformers").toList().isEmpty()) {
                throw array.createUnsupportedError("an irregular grid of chunks or a storage transformer");
            }
            type = parseType(array.get("data_type"), array.get("data_type").toText());
            fileShape = array.get("chunk_grid")
                    .get("configuration")
                    .get("chunk_shape")
                    .toSizes(rank);
            addCodecs(array.get("codecs"), fileShape);
            JsonValue keys = array.get("chunk_key_encoding");
            String encoding = keys.get("name").orElse(keys).toText();
            if (!encoding.matches("default|v2")) {
                throw keys.createInvalidValueError();
            }
            separator = parseSeparator(keys.get("configuration").get("separator"), encoding.equals("v2") ? "." : "/");
            prefix = encoding.equals("v2") ? "" : "c" + separator;
        } else {
            type = readVersion2(array);
            fileShape = array.get("chunks").toSizes(rank);
            separator = parseSeparator(array.get("dimension_separator"), hasSubdirectories() ? "/" : ".");
            prefix = "";
        }
        int[] chunkShape = shards.isEmpty() ? fileShape : shards.get(shards.size() - 1).chunkShape;
        byte[] fillValue = FillValue.of(array.get("fill_value"), type, codecs.getOrder());
        layout = new ChunkLayout(directory, type, codecs.getOrder(), fillValue, chunkShape, codecs.getDimensions());
    }

    @Override
    public ChunkLayout getLayout() {
        return layout;
    }

    @Override
    public byte @Nullable [] readChunk(long[] voxel) throws IOException {
        Path path = directory.resolve(IntStream.range(0, voxel.length)
                .mapToObj(d -> Long.toString(voxel[d] / fileShape[d]))
                .collect(Collectors.joining(separator, prefix, "")));
        if (!path.toFile().isFile()) {
            // A link to nowhere, or a directory that may not be read, must not pass for background.
            if (Files.notExists(path, LinkOption.NOFOLLOW_LINKS)) {
                return null;
            }
            throw new IOException("its chunk " + directory.relativize(path) + " is no readable file");
        }
        try (BoundedFileReader file = new BoundedFileReader(path)) {
            long[] range = {0, file.length()};
            for (ShardLayout shard : shards) {
                range = shard.findChunk(file, range, voxel);
                if (range == null) {
                    return null;
                }
            }
            return codecs.decode(
                    file.read(range[0], range[1], ByteOrder.LITTLE_ENDIAN).array(), layout.byteCount);
        } catch (IOException e) {
            throw new IOException("chunk " + directory.relativize(path) + ": " + e.getMessage(), e);
        }
    }

    private void addCodecs(JsonValue chain, int[] outerShape) {
        List<JsonValue> list = chain.toList();
        if (list.isEmpty()) {
            throw chain.createInvalidValueError();
        }
        for (int i = 0; i < list.size(); i++) {
            JsonValue codec = list.get(i);
            if (!codec.get("name").toText().equals("sharding_indexed")) {
                codecs.addCodec(codec);
            } else if (i + 1 < list.size()) {
                throw chain.createUnsupportedError("a codec on whole shards");
            } else {
                ShardLayout shard =
                        new ShardLayout(directory, codec.get("configuration"), outerShape, codecs.getDimensions());
                shards.add(shard);
                addCodecs(codec.get("configuration").get("codecs"), shard.chunkShape);
            }
        }
    }

    private SampleType readVersion2(JsonValue array) {
        if (!array.get("order").toText().matches("[CF]")) {
            throw array.get("order").createInvalidValueError();
        }
        if (array.get("order").toText().equals("F")) {
            codecs.transpose(IntStream.range(0, shape.length)
                    .map(d -> shape.length - 1 - d)
                    .toArray());
        }
        for (JsonValue filter : array.get("filters").toList()) {
            codecs.addCodec(filter.get("id").toText(), filter);
        }
        if (!array.get("compressor").isNull()) {
            codecs.addCodec(array.get("compressor").get("id").toText(), array.get("compressor"));
        }
        Matcher dtype = NUMPY_TYPE.matcher(array.get("dtype").toText());
        if (!dtype.matches()) {
            return parseType(array.get("dtype"), "");
        }
        codecs.setOrder(dtype.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        String kind = dtype.group(2).equals("f") ? "float" : dtype.group(2).equals("i") ? "int" : "uint";
        return parseType(array.get("dtype"), kind + Byte.SIZE * Integer.parseInt(dtype.group(3)));
    }

    private static SampleType parseType(JsonValue field, String name) {
        return SampleType.find(name.equals("bool") ? "uint8" : name)
                .orElseThrow(() -> field.isNull()
                        ? field.createInvalidValueError()
                        : field.createUnsupportedError("the data type \""
                                + field.get("name").orElse(field).toText() + "\""));
    }

    private static String parseSeparator(JsonValue field, String defaultSeparator) {
        if (!field.isNull() && !field.toText().matches("[./]")) {
            throw field.createInvalidValueError();
        }
        return field.isNull() ? defaultSeparator : field.toText();
    }

    /** Early OME-Zarr nests its chunks in folders without saying so. */
    private boolean hasSubdirectories() throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.filter(entry -> entry.toFile().getName().matches("[\\d.]+"))
                    .limit(1)
                    .anyMatch(Files::isDirectory);
        }
    }
}
