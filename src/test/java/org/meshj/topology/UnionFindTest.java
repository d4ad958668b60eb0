package org.meshj.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class UnionFindTest {
    private static final int MEMBERS = 200;

    @Property(tries = 50, seed = "1")
    void eachSetIsNamedByItsSmallestMember(@ForAll long seed) {
        int[] pairs = new Random(seed).ints(3 * MEMBERS / 2, 0, MEMBERS).toArray();
        UnionFind sets = new UnionFind(MEMBERS);
        int[] expected = IntStream.range(0, MEMBERS).toArray();
        for (int i = 0; i < pairs.length; i += 2) {
            sets.union(pairs[i], pairs[i + 1]);
            int low = Math.min(expected[pairs[i]], expected[pairs[i + 1]]);
            int high = Math.max(expected[pairs[i]], expected[pairs[i + 1]]);
            Arrays.setAll(expected, member -> expected[member] == high ? low : expected[member]);
        }
        assertThat(sets.getRoots()).isEqualTo(expected);
        assertThat(IntStream.range(0, MEMBERS).map(sets::find).toArray()).isEqualTo(expected);
    }
}
