package org.meshj.extract;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.LabelRuns;
import org.meshj.image.region.SignedDepths;
import org.meshj.image.region.SmoothIndicator;
import org.meshj.mesh.Mesh;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/** Meshes the labels of a stack one by one, for the methods that take a gray stack. */
public final class PerLabelMeshing {
    private PerLabelMeshing() {}

    /** Makes the surface of one label. */
    public interface LabelMesher {
        Mesh meshLabel(int label, SmoothIndicator indicator, Task task);
    }

    /** The surfaces side by side, by rising id. */
    public static Mesh meshLabels(LabelVolume labels, LabelMesher method, Task task) {
        Grid grid = labels.getGrid();
        List<LabelRuns.Label> all = LabelRuns.of(labels, task);
        SignedDepths depths = SignedDepths.of(labels, task);
        double bytesAtOnce = all.stream()
                .map(label -> new SmoothIndicator(label, grid).estimateBytes())
                .sorted(Comparator.reverseOrder())
                .limit(task.getThreadCount())
                .reduce(0.0, Double::sum);
        Heap.requireMemory(
                bytesAtOnce, "Smoothing the labels of \"" + labels.getName() + "\"", "Use threads=1, crop the image");
        Mesh[] parts = new Mesh[all.size()];
        task.forEach(
                "Meshing labels",
                parts.length,
                i -> parts[i] = method.meshLabel(
                        all.get(i).getId(), new SmoothIndicator(all.get(i), grid, depths), task.withSingleThread()));
        return Mesh.concatenate(Mesh.TRIANGLE, Arrays.asList(parts));
    }
}
