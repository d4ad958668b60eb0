package org.meshj.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;

/** Decodes text as UTF-8, or in the encoding that its byte-order mark states. PowerShell writes UTF-16. */
public final class TextDecoder {
    private TextDecoder() {}

    public static String decode(byte[] content) throws IOException {
        return new String(toUtf8(content), StandardCharsets.UTF_8);
    }

    /** Returns the content without its byte-order mark, converted if it is UTF-16. Other bytes are unchanged. */
    public static byte[] toUtf8(byte[] content) throws IOException {
        BOMInputStream in = BOMInputStream.builder()
                .setByteArray(content)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get();
        if (!in.hasBOM()) {
            return content;
        }
        return in.hasBOM(ByteOrderMark.UTF_8)
                ? IOUtils.toByteArray(in)
                : IOUtils.toString(in, Charset.forName(in.getBOMCharsetName())).getBytes(StandardCharsets.UTF_8);
    }
}
