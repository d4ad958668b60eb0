package org.meshj.cli;

import java.io.Console;
import java.util.Arrays;
import java.util.Locale;
import org.meshj.task.Monitor;

/** Prints a run's log, and a progress bar if a person is watching. */
public final class TerminalMonitor implements Monitor, AutoCloseable {
    private static final int BAR = 30;
    private static final int LINE = 70;
    private static final long NANOS_BETWEEN_DRAWINGS = 100_000_000;

    private final boolean interactive = isInteractive();
    private long lastDrawn = System.nanoTime();
    private boolean barIsShown;

    @Override
    public synchronized void progress(String stage, double fraction) {
        if (interactive && System.nanoTime() - lastDrawn > NANOS_BETWEEN_DRAWINGS) {
            lastDrawn = System.nanoTime();
            char[] bar = new char[BAR];
            Arrays.fill(bar, '.');
            Arrays.fill(bar, 0, (int) (BAR * Math.min(1, fraction)), '#');
            draw("[" + new String(bar) + "] " + stage);
            barIsShown = true;
        }
    }

    @Override
    public synchronized void log(String message) {
        close();
        System.out.println(message);
    }

    /** Erases the bar. */
    @Override
    public synchronized void close() {
        if (barIsShown) {
            draw("");
            barIsShown = false;
        }
    }

    private static void draw(String line) {
        System.err.print(String.format(Locale.ROOT, "%-" + LINE + "s\r", line));
    }

    /** Java 22 to 24 have a console even when the output is redirected. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isInteractive() {
        Object console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
