package org.meshj.fiji;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** The meshes of this ImageJ, by name. They stay in memory until they are dropped or replaced. */
public final class Workspace {
    private static final Map<String, MeshResult> MESHES = new LinkedHashMap<>();

    private Workspace() {}

    /** Oldest first. */
    public static synchronized List<String> names() {
        return new ArrayList<>(MESHES.keySet());
    }

    /** The names, one a line, for the macro function {@code call}. */
    public static String list() {
        return String.join("\n", names());
    }

    public static synchronized MeshResult get(String name) {
        MeshResult mesh = MESHES.get(name);
        if (mesh == null) {
            throw new InputException("The workspace has no mesh \"" + name + "\". "
                    + (MESHES.isEmpty() ? "It is empty." : "It has: " + String.join(", ", names()) + "."));
        }
        return mesh;
    }

    /** Returns the mesh of that name, or else opens the file that {@code value} names, with its placeholders filled. */
    static MeshResult getOrOpen(String key, String value, FileNames fileNames, Task task) {
        return names().contains(value) || !new File(value).getName().contains(".")
                ? get(value)
                : MeshResult.open(fileNames.resolvePath(key, value).toString(), task.withoutMessages());
    }

    public static synchronized void put(String name, MeshResult mesh) {
        MESHES.remove(name);
        MESHES.put(name, mesh);
    }

    public static synchronized void drop(String name) {
        MESHES.remove(name, get(name));
    }
}
