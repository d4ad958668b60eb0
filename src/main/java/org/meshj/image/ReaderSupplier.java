package org.meshj.image;

import java.io.Serializable;

/** Makes a reader for each thread. It is serializable so that other machines can read a stack from its file. */
public interface ReaderSupplier<A> extends Serializable {
    PlaneReader<A> get();
}
