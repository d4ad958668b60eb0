package org.meshj.io.stack.array;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.meshj.io.SampleType;
import org.meshj.task.Numbers;

/** Turns numbers in text, apart by spaces or commas, into the bytes of samples. */
final class TextSampleStream extends InputStream {
    private static final int LONGEST_WORD = 400;

    private final InputStream text;
    private final SampleType type;
    private final ByteBuffer sample;
    private final boolean isHexadecimal;

    /** The samples are bytes if the text is hexadecimal, which has two digits for each and spaces anywhere. */
    TextSampleStream(InputStream text, SampleType type, ByteOrder order, boolean isHexadecimal) {
        this.isHexadecimal = isHexadecimal;
        this.text = text;
        this.type = type;
        sample = ByteBuffer.allocate(type.getByteCount()).order(order);
        sample.position(sample.limit());
    }

    @Override
    public int read() throws IOException {
        if (!sample.hasRemaining()) {
            String word = word();
            if (word.isEmpty()) {
                return -1;
            }
            sample.clear();
            parse(word);
        }
        return sample.get() & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
        for (int done = 0; done < length; done++) {
            int value = read();
            if (value < 0) {
                return done == 0 ? -1 : done;
            }
            into[at + done] = (byte) value;
        }
        return length;
    }

    private String word() throws IOException {
        StringBuilder word = new StringBuilder();
        while (word.length() < (isHexadecimal ? 2 : LONGEST_WORD)) {
            int letter = text.read();
            if (letter > ' ' && letter != ',') {
                word.append((char) letter);
            } else if (letter < 0 || (word.length() > 0 && !isHexadecimal)) {
                break;
            }
        }
        return word.toString();
    }

    /** Some programs print large integers with an exponent. */
    private static BigInteger whole(String word) throws IOException {
        BigDecimal value = new BigDecimal(word);
        if (Math.abs((long) value.scale()) > LONGEST_WORD) {
            throw new IOException(word + " does not fit the type of its samples");
        }
        return value.toBigIntegerExact();
    }

    private void parse(String word) throws IOException {
        if (type == SampleType.FLOAT32) {
            sample.putFloat(0, (float) Numbers.parse(word));
        } else if (type == SampleType.FLOAT64) {
            sample.putDouble(0, Numbers.parse(word));
        } else {
            BigInteger value = isHexadecimal ? new BigInteger(word, 16) : whole(word);
            for (int b = 0; b < type.getByteCount(); b++) {
                int place = sample.order() == ByteOrder.LITTLE_ENDIAN ? b : type.getByteCount() - 1 - b;
                sample.put(place, (byte) (value.longValue() >> (Byte.SIZE * b)));
            }
            boolean fits = type == SampleType.UINT64
                    ? value.signum() >= 0 && value.bitLength() <= Long.SIZE
                    : value.equals(BigInteger.valueOf(type.getLong(sample, 0)));
            if (!fits) {
                throw new IOException(value + " does not fit the type of its samples");
            }
        }
    }
}
