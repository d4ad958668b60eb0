package org.meshj.io.stack;

import java.io.IOException;

/** The voxels of a stored stack. Several threads may read at once, in any order. */
public interface SliceReader {
    /** Fills the array with one slice, x running fastest, in the stack's type and byte order. All count from 0. */
    void read(int z, int channel, int frame, byte[] into) throws IOException;
}
