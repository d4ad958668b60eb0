package org.meshj.image;

/** Reads the planes of a stack, rows first, into the caller's buffer. Each thread needs its own. */
public interface PlaneReader<A> {
    void read(int z, A plane);
}
