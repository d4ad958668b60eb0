package org.meshj.extract.semiregular;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.meshj.mesh.Mesh;

/** The levels of some shells, the coarsest first. */
final class FittedLevels {
    final List<Mesh> meshes;

    /** For each level, the vertices that are the isosurface's own. */
    final List<BitSet> pinned;

    /** Triangles of the finest level. */
    final int subdividedCount;

    final int pinnedCount;

    /** Whether some base is the isosurface itself, for want of another. */
    final boolean usesIsosurfaceFallback;

    /** The vertices of each level are the first of the fitted mesh. */
    FittedLevels(List<Mesh> meshes, FittedMesh finest, int subdividedCount, boolean hasGivenUp) {
        this.meshes = meshes;
        this.subdividedCount = subdividedCount;
        this.usesIsosurfaceFallback = hasGivenUp;
        pinned = meshes.stream()
                .map(mesh -> finest.pinned.get(0, mesh.vertexCount()))
                .collect(Collectors.toList());
        pinnedCount = finest.countPinnedTriangles();
    }

    /** Copies of some parts, one after another. */
    FittedLevels(List<FittedLevels> parts) {
        meshes = new ArrayList<>();
        pinned = new ArrayList<>();
        for (int level = 0; level < parts.get(0).meshes.size(); level++) {
            List<Mesh> ofParts = new ArrayList<>();
            BitSet all = new BitSet();
            int vertices = 0;
            for (FittedLevels part : parts) {
                int first = vertices;
                part.pinned.get(level).stream().forEach(vertex -> all.set(first + vertex));
                ofParts.add(part.meshes.get(level));
                vertices += part.meshes.get(level).vertexCount();
            }
            meshes.add(Mesh.concatenate(Mesh.TRIANGLE, ofParts));
            pinned.add(all);
        }
        subdividedCount = parts.stream().mapToInt(part -> part.subdividedCount).sum();
        pinnedCount = parts.stream().mapToInt(part -> part.pinnedCount).sum();
        usesIsosurfaceFallback = parts.stream().anyMatch(part -> part.usesIsosurfaceFallback);
    }
}
