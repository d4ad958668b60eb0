package org.meshj.image;

import java.io.Serializable;

/**
 * A change to the planes of a view. It has no state, and goes to a cluster with its view.
 *
 * @param <P> the array that holds a plane
 */
public interface PlaneEdit<P> extends Serializable {
    void apply(int z, P plane);

    default PlaneReader<P> applyAfter(PlaneReader<P> reader) {
        return (z, plane) -> {
            reader.read(z, plane);
            apply(z, plane);
        };
    }
}
