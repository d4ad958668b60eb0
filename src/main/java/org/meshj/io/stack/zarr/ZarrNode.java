package org.meshj.io.stack.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshj.io.json.JsonValue;
import org.meshj.io.stack.StackFile;

/** A folder of a Zarr store: a group or an array, with its attributes. */
final class ZarrNode {

    final Path directory;
    final boolean isVersion3;

    /** Null in JSON's sense for a group. */
    final JsonValue array;

    final JsonValue attributes;

    ZarrNode(Path directory) throws IOException {
        this.directory = directory;
        JsonValue metadata = JsonValue.read(directory.resolve("zarr.json"));
        isVersion3 = !metadata.isNull();
        if (isVersion3 && !metadata.get("node_type").toText().matches("array|group")) {
            throw metadata.get("node_type").createInvalidValueError();
        }
        array = metadata.get("node_type").toText().equals("array")
                ? metadata
                : JsonValue.read(directory.resolve(".zarray"));
        JsonValue all = isVersion3 ? metadata.get("attributes") : JsonValue.read(directory.resolve(".zattrs"));
        attributes = all.get("ome").orElse(all);
    }

    static boolean isNodeDirectory(Path directory) {
        return StackFile.ZARR_METADATA_FILES.stream().anyMatch(name -> Files.isRegularFile(directory.resolve(name)));
    }

    /** By name, and numbers by value. */
    List<ZarrNode> listChildren() throws IOException {
        List<Path> folders;
        try (Stream<Path> entries = Files.list(directory)) {
            folders = entries.filter(ZarrNode::isNodeDirectory)
                    .sorted(Comparator.comparing(
                                    (Path child) -> child.toString().matches(".*\\D\\d+")
                                            ? child.toString().length()
                                            : 0)
                            .thenComparing(Path::toString))
                    .collect(Collectors.toList());
        }
        List<ZarrNode> children = new ArrayList<>();
        for (Path child : folders) {
            children.add(new ZarrNode(child));
        }
        return children;
    }
}
