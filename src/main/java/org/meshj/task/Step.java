package org.meshj.task;

import java.io.Serializable;

/** One of the independent steps of a stage. It may be sent to another machine, and may run more than once. */
public interface Step<T extends Serializable> extends Serializable {
    T run(int index, Task task);
}
