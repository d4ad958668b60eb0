/** Slices from arrays that are stored as a grid of chunks, as in Zarr and HDF5. */
package org.meshj.io.stack.chunked;
