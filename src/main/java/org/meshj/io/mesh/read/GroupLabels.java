package org.meshj.io.mesh.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Gives labels to the named groups of a file. {@code label_N} has label N; other groups are numbered from 1. */
final class GroupLabels {
    private static final String LABEL_PREFIX = "label_";

    private final Map<String, Integer> labelsById = new HashMap<>();
    private final Set<Integer> usedLabels = new HashSet<>();
    private final Map<Integer, String> names = new HashMap<>();
    private final MeshTokenizer in;

    GroupLabels(MeshTokenizer in) {
        this.in = in;
    }

    static boolean isLabelName(String name) {
        return name.matches("(?i)" + LABEL_PREFIX + "-?\\d{1,10}");
    }

    /** Returns the label of a group. Groups with equal {@code id} are one group. */
    int getLabel(String id, String name) {
        return labelsById.computeIfAbsent(id, unused -> {
            int label = labelsById.size() + 1;
            if (isLabelName(name)) {
                label = in.whole(in.parseFinite(name.substring(LABEL_PREFIX.length())));
            } else {
                while (usedLabels.contains(label)) {
                    label++;
                }
            }
            usedLabels.add(label);
            setName(label, name);
            return label;
        });
    }

    /** Ignores an empty name and {@code label_N}. */
    void setName(int label, String name) {
        if (!name.isEmpty() && !isLabelName(name)) {
            names.put(label, name.replaceAll("\\p{Cntrl}", " "));
        }
    }

    Map<Integer, String> getNames() {
        return names;
    }
}
