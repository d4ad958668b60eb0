/**
 * OME-Zarr and plain Zarr, versions 2 and 3, on disk. {@code ZarrImage} finds an image, {@code ZarrArray}
 * turns a chunk's index into its samples, and {@code ChunkedSliceReader} turns chunks into slices.
 */
package org.meshj.io.stack.zarr;
