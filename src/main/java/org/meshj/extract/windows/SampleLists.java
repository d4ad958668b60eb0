package org.meshj.extract.windows;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** The samples of some faces, each face with a number for its pair of labels. */
final class SampleLists {
    final LongArrayList pairs = new LongArrayList();

    private final List<long[]> samples = new ArrayList<>();

    void clear() {
        pairs.clear();
        samples.clear();
    }

    void add(long pair, long[] ofFace) {
        pairs.add(pair);
        samples.add(ofFace);
    }

    long[] get(int face) {
        return samples.get(face);
    }

    /** Face by face. */
    long[][] toArray() {
        return samples.toArray(new long[0][]);
    }

    /** Appends those of one pair of labels to a list. */
    void collectSamples(long pair, LongArrayList all) {
        for (int i = 0; i < pairs.size(); i++) {
            if (pairs.getLong(i) == pair) {
                all.addElements(all.size(), samples.get(i));
            }
        }
    }
}
