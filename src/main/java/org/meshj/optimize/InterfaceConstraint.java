package org.meshj.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The last test of an edit to an interface. The caller must apply an edit that it allows. */
public interface InterfaceConstraint {
    /** Whether the centre of {@code star} may move to {@code position}. */
    boolean allowsMove(IntArrayList star, double[] position);

    /**
     * Whether an interface's edge from a to b, between two labels, may be replaced by that from c to d. As seen from
     * the first label, a, b and c run counterclockwise.
     */
    boolean allowsFlip(int a, int b, int c, int d, int label, int otherLabel);
}
