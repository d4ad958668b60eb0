package org.meshj.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Matches paths with wildcards against the file system. */
public final class PathPatterns {
    private PathPatterns() {}

    /**
     * Expands each element of {@code pattern} that contains {@code wildcard} to the existing directory entries that
     * have an integer in its position. Returns an empty list if no element contains it.
     */
    public static List<Path> findIntegerMatches(Path pattern, String wildcard) {
        List<Path> matches = new ArrayList<>();
        if (!pattern.toString().contains(wildcard)) {
            return matches;
        }
        Path absolute = pattern.toAbsolutePath();
        matches.add(Objects.requireNonNull(absolute.getRoot()));
        for (Path element : absolute) {
            if (element.toString().contains(wildcard)) {
                String regex = Pattern.quote(element.toString()).replace(wildcard, "\\E-?\\d+\\Q");
                matches = listMatchingEntries(matches, Pattern.compile(regex, Pattern.CASE_INSENSITIVE));
            } else {
                matches.replaceAll(parent -> parent.resolve(element));
            }
        }
        return matches;
    }

    private static List<Path> listMatchingEntries(List<Path> directories, Pattern namePattern) {
        List<Path> entries = new ArrayList<>();
        for (Path directory : directories) {
            String[] names = InputFiles.resolveLinks(directory).toFile().list();
            for (String name : names == null ? new String[0] : names) {
                if (namePattern.matcher(name).matches()) {
                    entries.add(directory.resolve(name));
                }
            }
        }
        return entries;
    }
}
