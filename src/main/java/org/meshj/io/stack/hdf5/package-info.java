/**
 * HDF5: plain datasets and Imaris files. jHDF parses the metadata and the chunk indexes. Chunks are read and decoded
 * here, since jHDF ignores filter masks and fill values, and keeps the file open and mapped.
 */
package org.meshj.io.stack.hdf5;
