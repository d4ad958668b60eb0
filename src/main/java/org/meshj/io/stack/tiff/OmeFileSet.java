package org.meshj.io.stack.tiff;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Resolves the FileName attributes of an OME header to paths. */
final class OmeFileSet {
    private final Path openFile;
    private final Map<String, Path> pathsByName = new HashMap<>();

    /**
     * Resolves all names.
     *
     * @param openFile the TIFF or companion file that the user has given, which may have been renamed
     * @param openUuid the UUID of openFile; empty if it has none
     * @param headerFile the file that holds the header, to whose directory the names are relative
     * @param runs the attributes of every TiffData element of the header
     */
    OmeFileSet(Path openFile, String openUuid, Path headerFile, Collection<Map<String, String>> runs) {
        this.openFile = openFile;
        List<Map<String, String>> namedRuns =
                runs.stream().filter(run -> run.containsKey("FileName")).collect(Collectors.toList());
        Set<String> names = namedRuns.stream().map(OmeFileSet::getName).collect(Collectors.toSet());
        Set<String> namesWithOpenUuid = namedRuns.stream()
                .filter(run -> !openUuid.isEmpty() && openUuid.equals(run.get("UUID")))
                .map(OmeFileSet::getName)
                .collect(Collectors.toSet());
        boolean hasUniqueBaseNames =
                names.stream().map(OmeFileSet::getBaseName).distinct().count() == names.size();
        boolean isOpenFileTiff = !OmeCompanionFormat.isCompanionName(openFile.toString());
        Path anchor = findAnchor(headerFile, names);
        for (String name : names) {
            Path path = hasUniqueBaseNames ? resolve(anchor, name) : anchor.resolveSibling(stripRoot(name));
            boolean isOpenFile = (namesWithOpenUuid.size() == 1 && namesWithOpenUuid.contains(name))
                    || (names.size() == 1 && !Files.isRegularFile(path) && isOpenFileTiff);
            pathsByName.put(name, isOpenFile ? openFile : path);
        }
    }

    /** Resolves a relative name against a file's directory. If that fails, it is the base name in that directory. */
    static Path resolve(Path file, String name) {
        Path path = file.resolveSibling(stripRoot(name.replace('\\', '/')));
        return Files.isRegularFile(path) ? path : file.resolveSibling(getBaseName(name));
    }

    /** Returns the file that holds the planes of a TiffData element. */
    Path getPath(Map<String, String> run) {
        return pathsByName.getOrDefault(getName(run), openFile);
    }

    /** Returns the files of all TiffData elements. */
    List<Path> listPaths() {
        return new ArrayList<>(pathsByName.values());
    }

    /** Some writers give names relative to the root of the set. This returns a path whose siblings the names are. */
    private static Path findAnchor(Path headerFile, Set<String> names) {
        Path file = headerFile.normalize();
        Path anchor = headerFile;
        for (String name : names) {
            Path relativePath = Paths.get(stripRoot(name));
            if (relativePath.getNameCount() > 1 && file.endsWith(relativePath)) {
                anchor = file.getRoot().resolve(file.subpath(0, file.getNameCount() - relativePath.getNameCount() + 1));
            }
        }
        return anchor;
    }

    private static String getName(Map<String, String> run) {
        return run.getOrDefault("FileName", "").replace('\\', '/');
    }

    private static String getBaseName(String name) {
        return name.replaceFirst("(?s).*[/\\\\]", "");
    }

    /** An absolute name belongs to the machine that wrote the set, so it is never followed. */
    private static String stripRoot(String name) {
        return name.replaceFirst("^(\\w+:)?/*", "");
    }
}
