package org.meshj.task;

import java.io.Serializable;
import java.util.List;

/** A monitor that also has other machines, on which it runs the steps of {@link Task#map}. */
public interface Cluster extends Monitor {
    /** The results of the steps 0 to {@code count - 1}, in order. */
    <T extends Serializable> List<T> map(String stage, int count, Step<T> step);
}
