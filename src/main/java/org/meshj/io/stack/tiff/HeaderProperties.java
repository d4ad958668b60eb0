package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Parses an ImageDescription of key=value lines. */
final class HeaderProperties {
    private HeaderProperties() {}

    /** Returns the properties of the first description that starts with the prefix; null if there is none. */
    static @Nullable Properties find(List<String> descriptions, String prefix) throws IOException {
        for (String text : descriptions) {
            if (text.startsWith(prefix)) {
                Properties properties = new Properties();
                // Properties rejects a backslash that starts no Unicode escape.
                properties.load(new StringReader(text.replaceAll("\\\\(?!u\\p{XDigit}{4})", "/")));
                return properties;
            }
        }
        return null;
    }
}
