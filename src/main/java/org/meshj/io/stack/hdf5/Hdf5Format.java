package org.meshj.io.stack.hdf5;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;

/** An HDF5 file: an Imaris image, or plain datasets. */
public final class Hdf5Format implements StackFormat {
    /** The superblock may follow a user block. */
    @Override
    public boolean recognises(FileSignature signature) {
        return IntStream.of(0, 512, 1024, 2048).anyMatch(offset -> signature.hasMagic(offset, "\211HDF\r\n\032\n"));
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        return Hdf5Metadata.read(
                path,
                file -> ImarisImage.isImaris(file)
                        ? ImarisImage.open(file, options)
                        : Hdf5Datasets.open(file, options));
    }
}
