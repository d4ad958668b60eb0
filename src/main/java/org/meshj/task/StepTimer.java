package org.meshj.task;

import java.util.function.IntConsumer;

/** A monitor that runs the parallel steps itself, one after another, to learn how well a run would share cores. */
public interface StepTimer extends Monitor {
    /** Runs the steps 0 to {@code count - 1}. */
    void timeSteps(String stage, int count, IntConsumer step);
}
