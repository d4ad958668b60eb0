package org.meshj.extract;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.MeshView;

/** All that a mesher gives back: the mesh, its levels, its figures and its notes. An instance is immutable. */
public final class Extraction {
    private final MeshView mesh;
    private final List<DetailLevel> levels;
    private final MesherStatistics figures;
    private final List<String> notes;
    private final ReusableState reusable;

    private Extraction(
            MeshView mesh,
            List<DetailLevel> levels,
            MesherStatistics figures,
            List<String> notes,
            ReusableState reusable) {
        this.mesh = mesh;
        this.levels = Collections.unmodifiableList(levels);
        this.figures = figures;
        this.notes = Collections.unmodifiableList(notes);
        this.reusable = reusable;
    }

    public static Extraction of(MeshView mesh) {
        return new Extraction(
                mesh, Collections.emptyList(), MesherStatistics.NONE, Collections.emptyList(), ReusableState.NOTHING);
    }

    /** The coarsest level comes first, and the last is the mesh. */
    public static Extraction ofLevels(List<DetailLevel> levels) {
        Mesh finest = levels.get(levels.size() - 1).mesh;
        return new Extraction(
                finest, new ArrayList<>(levels), MesherStatistics.NONE, Collections.emptyList(), ReusableState.NOTHING);
    }

    /** Adds sentences for the summary's status, each about a loss or a missed guarantee. */
    public Extraction withNotes(Collection<String> more) {
        List<String> all = new ArrayList<>(notes);
        all.addAll(more);
        return new Extraction(mesh, levels, figures, all, reusable);
    }

    public Extraction withNote(String note) {
        return withNotes(Collections.singletonList(note));
    }

    public Extraction withStatistics(MesherStatistics own) {
        return new Extraction(mesh, levels, own, notes, reusable);
    }

    public Extraction withReusable(ReusableState work) {
        return new Extraction(mesh, levels, figures, notes, work);
    }

    /** Renames a label in every level. A mesh on disk has done that itself. */
    public Extraction withLabelReplaced(int from, int to) {
        if (!(mesh instanceof Mesh)) {
            return this;
        }
        List<DetailLevel> renamed = levels.stream()
                .map(level -> new DetailLevel(level.mesh.withLabelReplaced(from, to), level.distance))
                .collect(Collectors.toList());
        Mesh finest = levels.isEmpty() ? getMesh().withLabelReplaced(from, to) : renamed.get(levels.size() - 1).mesh;
        return new Extraction(finest, renamed, figures, notes, reusable);
    }

    /** The finest mesh, which may be on disk. */
    public MeshView getView() {
        return mesh;
    }

    /** The finest mesh, of a method that keeps it in memory. */
    public Mesh getMesh() {
        return (Mesh) mesh;
    }

    /** Empty for a method without levels of detail. */
    public List<DetailLevel> getLevels() {
        return levels;
    }

    public MesherStatistics getStatistics() {
        return figures;
    }

    public List<String> getNotes() {
        return notes;
    }

    public ReusableState getReusable() {
        return reusable;
    }
}
