package org.meshj.cli;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/** Runs a macro in a patched ImageJ, and turns the way it ended into an exit status. */
final class HeadlessMacro {
    private static final Pattern PLAIN_EXIT = Pattern.compile("\\bexit\\b(?!\\s*\\(\\s*[^)\\s])");

    private HeadlessMacro() {}

    static int run(String macro, String argument) {
        AtomicBoolean metBug = new AtomicBoolean();
        IJ.setExceptionHandler(failure -> {
            metBug.set(true);
            failure.printStackTrace(System.err);
        });
        Interpreter interpreter = new Interpreter();
        try {
            interpreter.run(macro, argument);
            return metBug.get() ? Main.BUG : interpreter.wasError() ? Main.BAD_INPUT : Main.DONE;
        } catch (RuntimeException e) {
            if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
                throw e;
            }
            boolean plainExit = !interpreter.wasError() && isPlainExit(macro, interpreter.getLineNumber());
            return metBug.get() ? Main.BUG : plainExit ? Main.DONE : Main.BAD_INPUT;
        }
    }

    /** ImageJ ends a macro in the same way for exit() and for exit("error message"); only the text tells them apart. */
    private static boolean isPlainExit(String macro, int line) {
        String[] lines = macro.split("\n", -1);
        return line >= 1
                && line <= lines.length
                && PLAIN_EXIT.matcher(lines[line - 1]).find();
    }
}
