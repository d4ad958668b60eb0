package org.meshj.extract.walls.net;

/** The nodes between two slices and the quads that start at them, as in {@link SurfaceNet} but numbered from 0. */
final class NetLayer {
    final int[] flags;
    final int[] positions;
    final int[] quads;
    final int[] labels;
    final int[] pinches;
    final int[] labelsAtPinches;

    /** How many sides of its quads have a label that is meshed. */
    final int meshedSides;

    NetLayer(int[] flags, int[] places, int[] quads, int[] labels, int[] pinches, int[] atPinches, int meshedSides) {
        this.flags = flags;
        this.positions = places;
        this.quads = quads;
        this.labels = labels;
        this.pinches = pinches;
        labelsAtPinches = atPinches;
        this.meshedSides = meshedSides;
    }
}
