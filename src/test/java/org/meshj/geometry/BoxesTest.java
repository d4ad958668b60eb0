package org.meshj.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BoxesTest {
    /** Rising, with both zeros, so that many boxes just touch. */
    private static final float[] PLACES = {-3e38f, -1, -0f, 0f, Float.MIN_VALUE, 1, 3e38f};

    @Property(tries = 500, seed = "1")
    void boxesMeetIfTheyOverlapOrTouchOnEveryAxis(@ForAll long seed) {
        Random random = new Random(seed);
        float[] boxes = new float[12];
        for (int low : new int[] {0, 1, 2, 6, 7, 8}) {
            int[] ends = random.ints(2, 0, PLACES.length).sorted().toArray();
            boxes[low] = PLACES[ends[0]];
            boxes[low + 3] = PLACES[ends[1]];
        }
        assertThat(Boxes.intersects(boxes, 0, boxes, 1))
                .isEqualTo(IntStream.range(0, 3)
                        .allMatch(axis -> boxes[axis] <= boxes[9 + axis] && boxes[6 + axis] <= boxes[3 + axis]));
    }
}
