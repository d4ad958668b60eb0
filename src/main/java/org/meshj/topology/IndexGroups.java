package org.meshj.topology;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import org.meshj.task.Task;

/** The indices of an array grouped by its values, such as cells by label or corners by vertex. */
public final class IndexGroups {
    private static final String STAGE = "Sorting";

    /** With more threads, reading the values would take longer than distributing them. */
    private static final int MAX_THREADS = 8;

    private final int[] keys;
    private final int[] starts;
    private final int[] members;

    private IndexGroups(int[] keys, int[] groupOf, int count) {
        this.keys = keys;
        starts = new int[count + 1];
        for (int group : groupOf) {
            starts[group]++;
        }
        for (int group = 0; group < count; group++) {
            starts[group + 1] += starts[group];
        }
        members = new int[groupOf.length];
        for (int i = groupOf.length - 1; i >= 0; i--) {
            members[--starts[groupOf[i]]] = i;
        }
    }

    /** Each thread reads all values, and counts and distributes those in its range of groups. */
    private IndexGroups(int[] groupOf, int count, Task task) {
        keys = new int[0];
        starts = new int[count + 1];
        members = new int[groupOf.length];
        int rangeCount = Math.min(task.getThreadCount(), MAX_THREADS);
        int width = count / rangeCount + 1;
        task.forEach(STAGE, rangeCount, range -> countMembers(range * width, width, groupOf));
        for (int group = 0; group < count; group++) {
            starts[group + 1] += starts[group];
        }
        task.forEach(STAGE, rangeCount, range -> distributeMembers(range * width, width, groupOf));
    }

    private void countMembers(int first, int width, int[] groupOf) {
        for (int group : groupOf) {
            if (group >= first && group - first < width) {
                starts[group]++;
            }
        }
    }

    private void distributeMembers(int first, int width, int[] groupOf) {
        for (int i = groupOf.length - 1; i >= 0; i--) {
            if (groupOf[i] >= first && groupOf[i] - first < width) {
                members[--starts[groupOf[i]]] = i;
            }
        }
    }

    /** As {@link #ofRange(int[], int)}, in parallel. */
    public static IndexGroups ofRange(int[] values, int count, Task task) {
        return new IndexGroups(values, count, task.withoutProgress());
    }

    /** Returns a group for each integer from 0 to {@code count - 1}, empty or not. */
    public static IndexGroups ofRange(int[] values, int count) {
        return new IndexGroups(new int[0], values, count);
    }

    /** Returns a group for each value that occurs, in ascending order. */
    public static IndexGroups ofValues(int[] values) {
        IntOpenHashSet distinct = new IntOpenHashSet();
        for (int i = 0; i < values.length; i++) {
            if (i == 0 || values[i] != values[i - 1]) {
                distinct.add(values[i]);
            }
        }
        int[] keys = distinct.toIntArray();
        Arrays.sort(keys);
        int[] groupOf = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            groupOf[i] = i > 0 && values[i] == values[i - 1] ? groupOf[i - 1] : Arrays.binarySearch(keys, values[i]);
        }
        return new IndexGroups(keys, groupOf, keys.length);
    }

    public int getGroupCount() {
        return starts.length - 1;
    }

    /** Returns the value of a group's members. */
    public int getKey(int group) {
        return keys.length == 0 ? group : keys[group];
    }

    /** Returns a group's first position for {@link #getMember}. The members of a group are ascending. */
    public int getStart(int group) {
        return starts[group];
    }

    public int getEnd(int group) {
        return starts[group + 1];
    }

    public int getMember(int position) {
        return members[position];
    }

    public int[] getMembers(int group) {
        return Arrays.copyOfRange(members, getStart(group), getEnd(group));
    }
}
