package org.meshj.cli;

import java.util.List;
import java.util.Locale;
import org.meshj.fiji.MeshJCommand;

/** The text of {@code meshj help}. */
final class Help {
    private static final String[][] OTHER_VERBS = {
        {"demo [FOLDER]", "Meshes the sample stacks into FOLDER, by default meshj-demo."},
        {"gui [IMAGE]", "Starts ImageJ with the MeshJ menu."},
        {"macro FILE [ARG]", "Runs an ImageJ macro headless; getArgument() returns ARG."},
        {"help [VERB]", "Lists the verbs, or the keys of one."},
    };

    private Help() {}

    static String formatHelp(List<String> verbs) {
        if (verbs.isEmpty()) {
            return overview();
        }
        for (String[] verb : OTHER_VERBS) {
            if (verb[0].startsWith(verbs.get(0) + " ")) {
                return "Usage: meshj " + verb[0] + "\n" + verb[1] + "\n";
            }
        }
        Verb verb = Verb.parse(verbs.get(0));
        MeshJCommand command = verb.createCommand();
        return "Usage: meshj " + verb.getUsage() + "\n" + command.getDescription()
                + "\n\nKeys, with the default first:\n" + command.getKeys().formatHelp();
    }

    private static String overview() {
        StringBuilder text = new StringBuilder("MeshJ turns 3D stacks into meshes.\n\nUsage: meshj VERB ...\n");
        for (Verb verb : Verb.values()) {
            text.append(line(verb.getUsage(), verb.createCommand().getDescription()));
        }
        for (String[] verb : OTHER_VERBS) {
            text.append(line(verb[0], verb[1]));
        }
        return text + "\nIMAGE is a file or a folder of slices. Exit status: 0 done, 2 bad input or keys, 1 a bug.\n";
    }

    private static String line(String usage, String meaning) {
        return String.format(Locale.ROOT, "  %-30s %s%n", usage, meaning);
    }
}
