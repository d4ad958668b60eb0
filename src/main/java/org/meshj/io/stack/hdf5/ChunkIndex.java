package org.meshj.io.stack.hdf5;

import io.jhdf.Constants;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.io.FormatErrors;

/** Reads the addresses of a dataset's chunks. */
final class ChunkIndex {
    // The index types of layout version 4 in which a chunk's coordinates follow from its index in an array.
    private static final int IMPLICIT = 2;
    private static final int EXTENSIBLE_ARRAY = 4;

    private ChunkIndex() {}

    /** Returns the chunks that have been written, by the coordinates of their first voxel. */
    static Map<ChunkOffset, Chunk> read(ChunkedDatasetBase dataset) {
        Map<ChunkOffset, Chunk> chunks = getLookup(dataset).values().stream()
                .map(Chunk.class::cast)
                .filter(chunk -> chunk.getAddress() != Constants.UNDEFINED_ADDRESS)
                .collect(Collectors.toMap(chunk -> new ChunkOffset(chunk.getChunkOffset()), chunk -> chunk));
        DataLayoutMessage layout = dataset.getHeader().getMessageOfType(DataLayoutMessage.class);
        if (layout instanceof ChunkedDataLayoutMessageV4) {
            requireReliableIndex(dataset, ((ChunkedDataLayoutMessageV4) layout).getIndexingType(), chunks.size());
        }
        return chunks;
    }

    /** jHDF derives coordinates from the current shape, not the maximum one, and ends an extensible array at a hole. */
    private static void requireReliableIndex(ChunkedDatasetBase dataset, int indexType, int chunkCount) {
        int[] shape = dataset.getDimensions();
        int[] chunkShape = dataset.getChunkDimensions();
        long[] maxShape = dataset.getMaxSize();
        double gridSize = IntStream.range(0, shape.length)
                .mapToDouble(d -> Math.ceil((double) shape[d] / chunkShape[d]))
                .reduce(1, (a, b) -> a * b);
        boolean hasResizableRows = IntStream.range(1, maxShape.length).anyMatch(d -> maxShape[d] != shape[d]);
        if ((indexType >= IMPLICIT && indexType <= EXTENSIBLE_ARRAY && hasResizableRows)
                || (indexType == EXTENSIBLE_ARRAY && chunkCount != gridSize)) {
            throw FormatErrors.createUnsupportedError(
                    dataset.getFileAsPath(), "a resizable dataset in the layout of HDF5 1.10");
        }
    }

    /** jHDF has no public access to the addresses and filter masks. */
    private static Map<?, ?> getLookup(ChunkedDatasetBase dataset) {
        try {
            Method getter = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
            getter.setAccessible(true);
            return (Map<?, ?>) getter.invoke(dataset);
        } catch (InvocationTargetException e) {
            throw new IllegalArgumentException("Invalid chunk index of " + dataset.getPath(), e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("jHDF has no ChunkedDatasetBase.getChunkLookup", e);
        }
    }
}
