package org.meshj.io.stack.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.BoundedFileReader;
import org.meshj.io.stack.chunked.ChunkLayout;
import org.meshj.io.stack.chunked.ChunkedArray;

/** A numeric dataset. It stays valid after its file is closed. A contiguous one is treated as a grid of chunks too. */
final class Hdf5Array implements ChunkedArray {
    /** A chunk of a contiguous dataset spans more than two dimensions only up to this size. */
    private static final int MAX_CONTIGUOUS_CHUNK_BYTES = 1 << 24;

    final long[] shape;

    private final Path path;
    private final ChunkLayout layout;
    private final Hdf5Filters filters;

    /** The file offset to which addresses are relative: that of the data itself, for a contiguous dataset. */
    private final long baseOffset;

    /** Null for a contiguous dataset. */
    private final @Nullable Map<ChunkOffset, Chunk> chunks;

    Hdf5Array(Dataset dataset) {
        path = dataset.getFileAsPath();
        shape = Arrays.stream(dataset.getDimensions()).asLongStream().toArray();
        SampleType type = findType(dataset)
                .orElseThrow(() -> FormatErrors.createUnsupportedError(path, "a data type that is not a real number"));
        int[] chunkShape;
        long userBlockSize = dataset.getHdfFile().getUserBlockSize();
        if (dataset instanceof ChunkedDatasetBase) {
            chunkShape = ((ChunkedDatasetBase) dataset).getChunkDimensions();
            chunks = ChunkIndex.read((ChunkedDatasetBase) dataset);
            baseOffset = userBlockSize;
        } else if (dataset instanceof ContiguousDataset
                && ((ContiguousDataset) dataset).getDataAddress() != Constants.UNDEFINED_ADDRESS) {
            chunkShape = chooseContiguousChunkShape(dataset.getDimensions(), type.getByteCount());
            chunks = null;
            baseOffset = userBlockSize + ((ContiguousDataset) dataset).getDataAddress();
            FormatErrors.requireInBounds(
                    path, dataset.getHdfFile().size(), baseOffset, (double) dataset.getSizeInBytes());
        } else {
            throw FormatErrors.createUnsupportedError(path, "a compact, external or unwritten dataset");
        }
        if (chunkShape.length != shape.length || Arrays.stream(chunkShape).anyMatch(size -> size < 1)) {
            throw FormatErrors.createDamagedError(path, "its chunk shape is " + Arrays.toString(chunkShape));
        }
        ObjectHeader header = ((DatasetBase) dataset).getHeader();
        byte[] fillValue = new byte[type.getByteCount()];
        header.getMessagesOfType(FillValueMessage.class).stream()
                .filter(FillValueMessage::isFillValueDefined)
                .forEach(message -> message.getFillValue().get(fillValue));
        ByteOrder order = ((OrderedDataType) getNumericType(dataset)).getByteOrder();
        layout = new ChunkLayout(path, type, order, fillValue, chunkShape);
        filters = new Hdf5Filters(
                path,
                header.hasMessageOfType(FilterPipelineMessage.class)
                        ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
                        : Collections.emptyList(),
                type.getByteCount(),
                layout.byteCount);
    }

    /** Returns the sample type; empty for strings, compounds and numbers of other sizes. */
    static Optional<SampleType> findType(Dataset dataset) {
        DataType dataType = getNumericType(dataset);
        String kind = dataType instanceof FixedPoint
                ? ((FixedPoint) dataType).isSigned() ? "INT" : "UINT"
                : dataType instanceof FloatingPoint ? "FLOAT" : "";
        return SampleType.find(kind + Byte.SIZE * dataType.getSize());
    }

    @Override
    public ChunkLayout getLayout() {
        return layout;
    }

    @Override
    public byte @Nullable [] readChunk(long[] voxel) throws IOException {
        int[] corner = IntStream.range(0, shape.length)
                .map(d -> (int) (voxel[d] - voxel[d] % layout.shape[d]))
                .toArray();
        if (chunks == null) {
            long sampleIndex = 0;
            for (int d = 0; d < shape.length; d++) {
                sampleIndex = sampleIndex * shape[d] + corner[d];
            }
            return readBytes(sampleIndex * layout.type.getByteCount(), layout.byteCount);
        }
        Chunk chunk = chunks.get(new ChunkOffset(corner));
        return chunk == null
                ? null
                : filters.decode(readBytes(chunk.getAddress(), chunk.getSize()), chunk.getFilterMask());
    }

    private byte[] readBytes(long address, int length) throws IOException {
        try (BoundedFileReader file = new BoundedFileReader(path)) {
            return file.read(baseOffset + address, length, layout.order).array();
        }
    }

    /** h5py stores booleans as an enumeration of bytes. */
    private static DataType getNumericType(Dataset dataset) {
        DataType dataType = dataset.getDataType();
        return dataType instanceof EnumDataType ? ((EnumDataType) dataType).getBaseType() : dataType;
    }

    /** Returns the shape with its slowest dimensions reduced to 1. */
    private static int[] chooseContiguousChunkShape(int[] shape, int sampleBytes) {
        int[] chunkShape = shape.clone();
        for (int d = 0; d < shape.length - 2; d++) {
            double byteCount = Arrays.stream(chunkShape).asDoubleStream().reduce(sampleBytes, (a, b) -> a * b);
            chunkShape[d] = d == 0 || byteCount > MAX_CONTIGUOUS_CHUNK_BYTES ? 1 : shape[d];
        }
        return chunkShape;
    }
}
