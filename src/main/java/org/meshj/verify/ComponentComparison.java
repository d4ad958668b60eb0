package org.meshj.verify;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.meshj.task.Task;
import org.meshj.verify.reference.ComponentSums;
import org.meshj.verify.reference.ReferenceImage;

/** Compares a mesh's solids with its image's: which are there, their topology and their volumes. */
final class ComponentComparison {
    private static final double PERCENT = 100;

    final Map<Check, Finding> findings = new EnumMap<>(Check.class);

    private final ReferenceImage image;
    private final ComponentLabels names;

    /** The image's solids, and then the mesh's. */
    private final List<ComponentSums> members;

    private final int firstOfMesh;

    /** Solids of the image and of the mesh that stand for each other. */
    private static final class Group {
        final ComponentSums expected = new ComponentSums(0);
        final ComponentSums actual = new ComponentSums(0);
        double object = Double.NaN;

        Finding createFinding(double value) {
            return new Finding(value, object, isInImage() ? expected.position : actual.position);
        }

        boolean isInImage() {
            return !Double.isNaN(expected.position[0]);
        }

        boolean isInMesh() {
            return !Double.isNaN(actual.position[0]);
        }
    }

    /** The slack is how far a speck may have moved. */
    ComponentComparison(
            ReferenceImage image,
            ImageComponents wanted,
            List<ComponentSums> made,
            ComponentLabels names,
            double slack,
            Task task) {
        this.image = image;
        this.names = names;
        members = new ArrayList<>(wanted.solids);
        members.addAll(made);
        firstOfMesh = wanted.solids.size();
        int[] labelOfMember = IntStream.concat(
                        wanted.solids.stream().mapToInt(solid -> solid.label), IntStream.of(names.imageLabels))
                .toArray();
        Collection<Group> labels = group(member -> labelOfMember[member]).values();
        compareLabels(labels);
        if (image.content == ReferenceImage.Content.INTERVAL) {
            compareInterval(labels.iterator().next());
        } else {
            ComponentMatching matching = new ComponentMatching(wanted, members, labelOfMember, slack, task);
            SortedMap<Integer, Group> pieces = group(matching::getGroup);
            comparePieces(matching, pieces);
            compareEulers(pieces.values());
            compareVolumes(image.isGray() ? pieces.values() : labels);
        }
        if (made.stream().anyMatch(solid -> Double.isNaN(solid.volume))) {
            // A surface that encloses nothing has no solids.
            findings.replaceAll((check, found) -> check.compareTo(Check.PIECES_LOST) >= 0 ? Finding.UNKNOWN : found);
        }
    }

    private SortedMap<Integer, Group> group(IntUnaryOperator keyOfMember) {
        SortedMap<Integer, Group> groups = new TreeMap<>();
        for (int member = 0; member < members.size(); member++) {
            Group group = groups.computeIfAbsent(keyOfMember.applyAsInt(member), unused -> new Group());
            (member < firstOfMesh ? group.expected : group.actual).addAll(members.get(member));
            if (Double.isNaN(group.object) && member >= firstOfMesh) {
                group.object = names.objects[member - firstOfMesh];
            } else if (Double.isNaN(group.object) && !image.isGray()) {
                group.object = members.get(member).label;
            }
        }
        return groups;
    }

    private void compareLabels(Collection<Group> labels) {
        DefectCount lost = new DefectCount();
        DefectCount added = new DefectCount();
        labels.stream()
                .filter(label -> label.isInImage() != label.isInMesh())
                .forEach(label -> (label.isInImage() ? lost : added).add(label.createFinding(1)));
        findings.put(Check.LABELS_LOST, lost.getTotal());
        findings.put(Check.LABELS_ADDED, added.getTotal());
    }

    /** Each count is placed in its largest solid. */
    private void comparePieces(ComponentMatching matching, SortedMap<Integer, Group> groups) {
        Check[] checks = {Check.PIECES_LOST, Check.PIECES_MERGED, Check.PIECES_ADDED};
        int[] counts = new int[checks.length];
        Finding[] largest = {Finding.UNKNOWN, Finding.UNKNOWN, Finding.UNKNOWN};
        for (int member = 0; member < members.size(); member++) {
            if (!matching.isPaired(member)) {
                int kind = member >= firstOfMesh ? 2 : matching.isJoined(member) ? 1 : 0;
                ComponentSums solid = members.get(member);
                double object = kind == 2
                        ? names.objects[member - firstOfMesh]
                        : Objects.requireNonNull(groups.get(matching.getGroup(member))).object;
                Finding found = new Finding(Math.abs(solid.volume), object, solid.position);
                largest[kind] = counts[kind]++ == 0 ? found : largest[kind].selectWorse(found);
            }
        }
        for (int kind = 0; kind < checks.length; kind++) {
            findings.put(checks[kind], largest[kind].withValue(counts[kind]));
        }
    }

    /** The image's solids cover its box once, and the interval twice. */
    private void compareInterval(Group all) {
        all.expected.euler--;
        all.expected.volume -=
                image.getVoxelVolume() * (image.grid.nx() - 1) * (image.grid.ny() - 1) * (image.grid.nz() - 1);
        compareEulers(Collections.singleton(all));
        compareVolumes(Collections.singleton(all));
    }

    private void compareEulers(Collection<Group> groups) {
        DefectCount euler = new DefectCount();
        for (Group group : groups) {
            if (group.expected.euler != group.actual.euler) {
                euler.add(group.createFinding(Math.abs(group.expected.euler - group.actual.euler)));
            }
        }
        findings.put(Check.EULER_ERROR, euler.getTotal());
    }

    /** An object that the image does not have counts in the total alone. */
    private void compareVolumes(Collection<Group> objects) {
        Finding worst = Finding.NOTHING;
        Finding worstLarge = Finding.NOTHING;
        double wanted = 0;
        double made = 0;
        for (Group object : objects) {
            wanted += object.expected.volume;
            made += Math.abs(object.actual.volume);
            if (object.isInImage()) {
                Finding error = object.createFinding(errorOf(Math.abs(object.actual.volume), object.expected.volume));
                worst = worst.selectWorse(error);
                if (Math.rint(object.expected.volume / image.getVoxelVolume()) >= Check.LARGE_VOXELS) {
                    worstLarge = worstLarge.selectWorse(error);
                }
            }
        }
        findings.put(Check.VOLUME_ERROR, worst);
        findings.put(Check.VOLUME_ERROR_LARGE, worstLarge);
        findings.put(Check.VOLUME_ERROR_TOTAL, Finding.of(errorOf(made, wanted)));
    }

    /**
     * An isosurface can enclose next to nothing, so the share is of one voxel at least. It is rounded to a millionth of
     * a percent, below which it depends on the order of the sums.
     */
    private double errorOf(double made, double wanted) {
        return Math.rint(1e6 * PERCENT * Math.abs(made - wanted) / Math.max(wanted, image.getVoxelVolume())) / 1e6;
    }
}
