package org.meshj.io.mesh.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;

/** Decodes concatenated base64 texts, such as VTK's header and data. Java's own stream ends after the first. */
@SuppressWarnings("InputStreamSlowMultibyteRead") // The decoder yields at most three bytes per call in any case.
final class ConcatenatedBase64Stream extends InputStream {
    private final InputStream text;
    private final byte[] group = new byte[4];
    private final byte[] decoded = new byte[3];
    private int count;
    private int next;

    ConcatenatedBase64Stream(InputStream text) {
        this.text = text;
    }

    @Override
    public int read() throws IOException {
        if (next == count) {
            for (int filled = 0; filled < group.length; ) {
                int letter = text.read();
                if (letter < 0 || letter == '<') {
                    return -1;
                } else if (letter > ' ') {
                    group[filled++] = (byte) letter;
                }
            }
            count = Base64.getDecoder().decode(group, decoded);
            next = 0;
        }
        return decoded[next++] & 0xff;
    }
}
