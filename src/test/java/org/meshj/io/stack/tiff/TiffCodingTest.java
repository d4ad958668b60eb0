package org.meshj.io.stack.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.task.InputException;
import org.meshj.testing.TiffDraft;
import org.meshj.testing.TiffDraft.Page;

/** Samples come out as they went in, however they were stored. */
class TiffCodingTest {
    private static final int[] COMPRESSIONS = {1, 5, 8, 32773, 50000};

    @TempDir
    private Path folder;

    @Test
    void integersOfAllWidthsAndFloatsInAllLayouts() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            int format = 1 + trial % 3;
            int bits = format == 3
                    ? 32 << random.nextInt(2)
                    : trial % 2 == 0 ? 8 << random.nextInt(4) : 2 + trial / 6 % 63;
            int width = 2 + random.nextInt(20);
            int height = 2 + random.nextInt(20);
            int samples = 1 + random.nextInt(3);
            long[] values = random.longs((long) width * height * samples)
                    .map(value -> format == 2 ? value >> (64 - bits) : value >>> (64 - bits))
                    .toArray();
            int compression = COMPRESSIONS[random.nextInt(COMPRESSIONS.length)];
            boolean predicts = compression > 1 && bits >= 8 && Integer.bitCount(bits) == 1 && random.nextBoolean();
            Page page = new Page(width, height, (x, y, s) -> values[(s * height + y) * width + x])
                    .tag(258, bits)
                    .tag(339, format)
                    .tag(277, samples)
                    .tag(284, 1 + random.nextInt(2))
                    .tag(259, compression)
                    .tag(317, predicts ? Math.max(2, format) : 1);
            page = random.nextBoolean() ? page.tag(322, 16).tag(323, 16) : page.tag(278, 1 + random.nextInt(30));
            ByteOrder order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            StoredStack stack = open(new TiffDraft(order, random.nextBoolean()).add(page));
            SampleType asBits = format < 3 ? stack.getType() : bits == 32 ? SampleType.UINT32 : SampleType.UINT64;
            long[] read = IntStream.range(0, samples)
                    .mapToObj(channel -> stack.readSlice(0, channel, 0, stack.allocateSlice()))
                    .flatMapToLong(slice -> IntStream.range(0, width * height).mapToLong(i -> asBits.getLong(slice, i)))
                    .toArray();
            assertThat(read).as("trial %d", trial).isEqualTo(values);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, 255",
        "16, 3, 0x3c00, 1",
        "16, 3, 0xfbff, -65504",
        "16, 3, 1, 5.9604644775390625E-8",
        "16, 3, 0x7c00, Infinity",
        "24, 3, 0xc08000, -3",
        "24, 3, 0x7f0000, Infinity",
        "64, 1, -1, 18446744073709551615"
    })
    void bitsAndShortFloatsHaveTheirValues(int bits, int format, String stored, double value) throws IOException {
        StoredStack stack = open(new TiffDraft()
                .add(new Page(3, 2, (x, y, s) -> x * Long.decode(stored) * (2 - x))
                        .tag(258, bits)
                        .tag(339, format)));
        ByteBuffer slice = stack.readSlice(0, 0, 0, stack.allocateSlice());
        assertThat(IntStream.range(3, 6).mapToDouble(i -> stack.getType().getDouble(slice, i)))
                .containsExactly(0.0, value, 0.0);
    }

    /** One strip of mixed runs and noise fills LZW's table several times. */
    @ParameterizedTest
    @CsvSource({"LZW", "PackBits", "Deflate"})
    void theStripsOfJavasOwnWriter(String compression) throws IOException {
        Random random = new Random(2);
        byte[] values = new byte[6000 * 8];
        for (int i = 1; i < values.length; i++) {
            values[i] = i % 9000 < 3000 || random.nextBoolean() ? values[i - 1] : (byte) random.nextInt(40);
        }
        BufferedImage image = new BufferedImage(6000, 8, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setDataElements(0, 0, 6000, 8, values);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam options = writer.getDefaultWriteParam();
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionType(compression);
        try (ImageOutputStream out =
                ImageIO.createImageOutputStream(folder.resolve("a").toFile())) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), options);
        }
        StoredStack stack = StackFormats.open(new StackFile(folder.resolve("a"), StackOptions.AUTO));
        byte[] read = stack.allocateSlice();
        stack.readSlice(0, 0, 0, read);
        assertThat(read).isEqualTo(values);
    }

    @ParameterizedTest
    @CsvSource({"259, 7, JPEG", "339, 6, complex numbers", "262, 5, CMYK", "34412, 1, Zeiss LSM"})
    void whatIsNotReadIsNamed(int tag, int value, String name) {
        assertThatThrownBy(() -> open(new TiffDraft().add(new Page(3, 2, (x, y, s) -> 0).tag(tag, value))))
                .hasMessageContaining(name)
                .matches(refusal -> FormatErrors.isUnsupported((InputException) refusal));
    }

    private StoredStack open(TiffDraft draft) throws IOException {
        return StackFormats.open(new StackFile(draft.save(folder.resolve("a")), StackOptions.AUTO));
    }
}
