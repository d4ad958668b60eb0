package org.meshj.fiji.output;

/** Formats text for ImageJ's message box. */
public final class MessageText {
    private MessageText() {}

    /** ImageJ's message box does not break lines. */
    public static String wrapLines(String message) {
        return message.replaceAll("(.{60,}?) ", "$1\n");
    }
}
