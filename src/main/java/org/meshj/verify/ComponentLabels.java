package org.meshj.verify;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.meshj.verify.reference.ComponentSums;

/** What each of a mesh's solids is called. */
final class ComponentLabels implements Serializable {
    private static final long serialVersionUID = 1L;

    /** In the mesh. */
    final int[] labels;

    /** In the image. */
    final int[] imageLabels;

    /** In the {@code objects} table. */
    final int[] objects;

    ComponentLabels(List<ComponentSums> solids, boolean byLabel, boolean imageHasLabels) {
        labels = solids.stream().mapToInt(solid -> solid.label).toArray();
        imageLabels =
                Arrays.stream(labels).map(label -> imageHasLabels ? label : 1).toArray();
        objects = new int[labels.length];
        Arrays.setAll(objects, solid -> ConnectivityReport.getObjectLabel(solid, labels[solid], byLabel));
    }
}
