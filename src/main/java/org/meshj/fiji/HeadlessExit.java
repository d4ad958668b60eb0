package org.meshj.fiji;

import java.awt.GraphicsEnvironment;
import org.meshj.task.ValueParser;

/** Lets a batch macro report failure to the shell: Fiji itself ends with status 0, whatever happened. */
public final class HeadlessExit {
    private HeadlessExit() {}

    /** Ends Java, as {@code call("org.meshj.fiji.HeadlessExit.withStatus", "2")}. With a display it does nothing. */
    public static String withStatus(String status) {
        if (GraphicsEnvironment.isHeadless()) {
            System.exit(ValueParser.parseCount("status", status, 0));
        }
        return "";
    }
}
