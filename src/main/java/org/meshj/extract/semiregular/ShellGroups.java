package org.meshj.extract.semiregular;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.mesh.Mesh;
import org.meshj.spatial.TriangleSearch;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.UnionFind;

/**
 * Fits shells side by side, so that a failure costs only its own shell another attempt. Those whose meshes then cross
 * are fitted again, together.
 */
final class ShellGroups {
    private static final String STAGE = "Fitting and refining";

    /** Specks share a group up to so many triangles of the isosurface, since each group has searches of its own. */
    private static final int SPECKS = 200;

    /** A group with more than this share of the triangles would keep the others waiting, so it uses all threads. */
    private static final double DOMINANT = 0.25;

    private final DilationPyramid pyramid;
    private final ShellFitting fitting;
    private final TargetShells all;

    private final class Group {
        final int[] shells;
        final int triangles;

        Group(IntStream shells) {
            this.shells = shells.sorted().toArray();
            triangles = Arrays.stream(this.shells).map(all::getTriangleCount).sum();
        }
    }

    ShellGroups(DilationPyramid pyramid, ShellFitting fitting) {
        this.pyramid = pyramid;
        this.fitting = fitting;
        all = pyramid.targets.get(0);
    }

    FittedLevels fitShells(Task task) {
        List<Group> groups = new ArrayList<>();
        List<FittedLevels> parts = new ArrayList<>();
        List<Group> fresh = firstGroups();
        Group largest = fresh.get(0);
        while (true) {
            groups.addAll(fresh);
            parts.addAll(fitEach(fresh, largest.shells[0], task));
            FittedLevels joined = new FittedLevels(parts);
            IndexGroups tangles = findTangles(joined, parts, task);
            if (tangles.getGroupCount() == groups.size()) {
                return joined;
            }
            fresh = merge(tangles, groups, parts);
        }
    }

    /** The largest first, so that the threads end together. */
    private List<Group> firstGroups() {
        List<Group> groups = new ArrayList<>();
        IntArrayList specks = new IntArrayList();
        int inSpecks = 0;
        for (int shell = 0; shell < all.shellCount; shell++) {
            if (all.getTriangleCount(shell) >= SPECKS) {
                groups.add(new Group(IntStream.of(shell)));
            } else {
                specks.add(shell);
                inSpecks += all.getTriangleCount(shell);
            }
            if (inSpecks >= SPECKS || (inSpecks > 0 && shell == all.shellCount - 1)) {
                groups.add(new Group(specks.intStream()));
                specks.clear();
                inSpecks = 0;
            }
        }
        groups.sort(Comparator.comparingInt(group -> -group.triangles));
        return groups;
    }

    /** One shell is split for every level in any case, so that no two levels are the same. */
    private List<FittedLevels> fitEach(List<Group> groups, int leadingShell, Task task) {
        FittedLevels[] parts = new FittedLevels[groups.size()];
        task.forEach(STAGE, parts.length, i -> {
            Group group = groups.get(i);
            boolean isDominant = group.triangles > DOMINANT * all.surface.mesh.cellCount();
            Task own = parts.length == 1 ? task : isDominant ? task.withoutProgress() : task.withSingleThread();
            parts[i] = fitting.fitShells(
                    group.shells.length == all.shellCount ? pyramid : pyramid.selectShells(group.shells, own),
                    Arrays.binarySearch(group.shells, leadingShell) >= 0,
                    own);
        });
        return Arrays.asList(parts);
    }

    /** The parts, by the sets of them that cross in some level. */
    private static IndexGroups findTangles(FittedLevels joined, List<FittedLevels> parts, Task task) {
        UnionFind tangles = new UnionFind(parts.size());
        for (int level = 0; level < joined.meshes.size() && parts.size() > 1; level++) {
            Mesh mesh = joined.meshes.get(level);
            int[] partOfTriangle = new int[mesh.cellCount()];
            for (int part = 0, first = 0; part < parts.size(); part++) {
                int end = first + parts.get(part).meshes.get(level).cellCount();
                Arrays.fill(partOfTriangle, first, end, part);
                first = end;
            }
            IntArrayList pairs = new TriangleSearch(mesh.points(), mesh.cells(), task).findSelfIntersectingPairs(task);
            for (int i = 0; i < pairs.size(); i += 2) {
                tangles.union(partOfTriangle[pairs.getInt(i)], partOfTriangle[pairs.getInt(i + 1)]);
            }
        }
        return IndexGroups.ofValues(tangles.getRoots());
    }

    /** Takes the groups that cross out of both lists, and returns a group for each tangle. */
    private List<Group> merge(IndexGroups tangles, List<Group> groups, List<FittedLevels> parts) {
        List<Group> before = new ArrayList<>(groups);
        List<FittedLevels> fitted = new ArrayList<>(parts);
        List<Group> merged = new ArrayList<>();
        groups.clear();
        parts.clear();
        for (int tangle = 0; tangle < tangles.getGroupCount(); tangle++) {
            int[] members = tangles.getMembers(tangle);
            if (members.length == 1) {
                groups.add(before.get(members[0]));
                parts.add(fitted.get(members[0]));
            } else {
                merged.add(new Group(Arrays.stream(members).flatMap(i -> Arrays.stream(before.get(i).shells))));
            }
        }
        return merged;
    }
}
