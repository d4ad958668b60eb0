package org.meshj.image;

import java.io.Serializable;

/** Figures about a stack that are gathered plane by plane, perhaps on other machines. */
public interface PlaneSummary<S extends PlaneSummary<S>> extends Serializable {
    void addPlane(float[] plane);

    /** Takes in the figures of other planes. */
    void addAll(S other);

    /** Makes a summary of no plane. */
    interface Factory<S> extends Serializable {
        S create();
    }
}
