package org.meshj.extract;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meshj.mesh.Mesh;

/** What a {@link MultiresolutionMesher} method made of one label. An instance is immutable. */
public final class LabelLevels {
    /** The coarsest first. */
    final List<Mesh> meshes;

    /** Sentences for the status. One that several labels give is said once. */
    final List<String> notes;

    final Map<String, Integer> counts = new LinkedHashMap<>();

    public LabelLevels(List<Mesh> meshes, List<String> notes) {
        this.meshes = meshes;
        this.notes = notes;
    }

    /** Adds a count of the finest level's triangles. The summary's column gives it for all labels, in percent. */
    public LabelLevels withTriangleCount(String column, int triangles) {
        LabelLevels more = new LabelLevels(meshes, notes);
        more.counts.putAll(counts);
        more.counts.put(column, triangles);
        return more;
    }
}
