package org.meshj.io.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.io.SampleType;
import org.meshj.io.stack.CountingStack;

/** The chunks were written by c-blosc, from 70,003 numbers of 16 bits, so that their last blocks are ragged. */
class BloscTest {
    @ParameterizedTest
    @ValueSource(strings = {"blosclz", "lz4", "snappy", "zlib", "zstd"})
    void eachCompressorIsReadWithEachShuffle(String compressor) throws IOException {
        byte[] wanted = CountingStack.bytes(
                SampleType.UINT16,
                ByteOrder.LITTLE_ENDIAN,
                IntStream.range(0, 70_003).map(i -> i % 2048).map(i -> (i / 50 * 7 + i % 3) % 1000));
        for (int shuffle = 0; shuffle < 3; shuffle++) {
            try (InputStream in = getClass().getResourceAsStream(compressor + "-" + shuffle + ".blosc")) {
                byte[] chunk = in.readAllBytes();
                assertThat(Arrays.mismatch(Blosc.decompress(chunk, wanted.length), wanted))
                        .isEqualTo(-1);
                assertThatThrownBy(() -> Blosc.decompress(chunk, wanted.length - 1))
                        .isInstanceOf(IOException.class);
                assertThatThrownBy(() -> Blosc.decompress(Arrays.copyOf(chunk, chunk.length - 1), wanted.length))
                        .isInstanceOf(IOException.class);
            }
        }
    }
}
