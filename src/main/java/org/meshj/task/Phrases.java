package org.meshj.task;

import java.util.List;

/** Pieces of English for messages. */
public final class Phrases {
    private Phrases() {}

    /** Such as "a, b and c". There must be at least one. */
    public static String formatList(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
