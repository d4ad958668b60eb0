package org.meshj.io.stack.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DecodedStreamCacheTest {
    @Property(tries = 30)
    void readsInAnyOrderUnpackAtMostTwice(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int parts = 1 + random.nextInt(3);
        int share = 1 + random.nextInt(3000);
        byte[] content = new byte[parts * share];
        random.nextBytes(content);
        int[] opened = new int[parts];
        DecodedStreamCache bytes = new DecodedStreamCache(
                Path.of("a"),
                part -> {
                    opened[part]++;
                    return new ByteArrayInputStream(content, part * share, share);
                },
                parts,
                share,
                1 + random.nextInt(500));
        byte[] whole = new byte[content.length];
        bytes.read(0, whole, 0, whole.length);
        assertThat(whole).isEqualTo(content);
        assertThat(opened).containsOnly(1);
        for (int i = 0; i < 20; i++) {
            int start = random.nextInt(content.length);
            byte[] some = new byte[random.nextInt(content.length - start + 1)];
            bytes.read(start, some, 0, some.length);
            assertThat(some).isEqualTo(Arrays.copyOfRange(content, start, start + some.length));
        }
        assertThat(Arrays.stream(opened).max().orElseThrow()).isLessThanOrEqualTo(2);
    }
}
