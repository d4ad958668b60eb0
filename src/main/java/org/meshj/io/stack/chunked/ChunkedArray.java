package org.meshj.io.stack.chunked;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An array that is stored as a grid of equal chunks. Dimensions are listed slowest first. It is thread-safe. */
public interface ChunkedArray {
    ChunkLayout getLayout();

    /** Returns the decoded chunk that contains the voxel, at full size also at the border; null if it is absent. */
    byte @Nullable [] readChunk(long[] voxel) throws IOException;
}
