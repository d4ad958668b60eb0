package org.meshj.cli;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntSupplier;
import org.meshj.task.Heap;
import org.meshj.task.InputException;

/** The command line. Exit status: 0 done, 2 the input or the keys are at fault, 1 a bug. */
public final class Main {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        List<String> words = Arrays.asList(arguments);
        boolean isGui = !words.isEmpty()
                && (words.get(0).equals("gui")
                        || (words.get(0).equals("view")
                                && words.stream().noneMatch(word -> word.matches("(?is)snapshot=.+|--help|-h"))));
        if (!isGui) {
            System.setProperty("java.awt.headless", "true");
        }
        List<String> rest = words.subList(Math.min(1, words.size()), words.size());
        int status = runForExitStatus(() -> dispatch(words.isEmpty() ? "help" : words.get(0), rest));
        if (!isGui || status != DONE) {
            System.exit(status);
        }
    }

    /** Runs a verb, and turns its failure into a message and an exit status. */
    public static int runForExitStatus(IntSupplier verb) {
        try {
            return verb.getAsInt();
        } catch (InputException e) {
            System.err.println(e.getMessage());
        } catch (OutOfMemoryError e) {
            System.err.println(Heap.createOutOfMemoryException(e).getMessage());
        } catch (RuntimeException e) {
            System.err.println("MeshJ met a bug of its own. Please report it with the lines below.");
            e.printStackTrace(System.err);
            return BUG;
        }
        return BAD_INPUT;
    }

    private static int dispatch(String verb, List<String> rest) {
        if (rest.contains("--help") || rest.contains("-h")) {
            System.out.print(Help.formatHelp(Collections.singletonList(verb)));
            return DONE;
        }
        switch (verb) {
            case "help":
            case "--help":
            case "-h":
                System.out.print(Help.formatHelp(rest));
                break;
            case "demo":
                Demo.run(atMost(1, rest, "demo [FOLDER]"));
                break;
            case "gui":
                Gui.open(atMost(1, rest, "gui [IMAGE]"));
                break;
            case "macro":
                return MacroVerb.run(atMost(2, rest, "macro FILE [ARG]"));
            default:
                Verb.parse(verb).run(rest);
        }
        return DONE;
    }

    private static List<String> atMost(int count, List<String> words, String usage) {
        if (words.size() > count) {
            throw new InputException("\"" + words.get(count) + "\" is one word too many. Usage: meshj " + usage);
        }
        return words;
    }
}
