package org.meshj;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.meshj.testing.Members;

/** Holds the Java API to the list in the manual. */
class ApiTest {
    private static final List<String> CLASSES = List.of(
            "pipeline.MeshJob",
            "pipeline.SurfaceJob",
            "pipeline.VolumeJob",
            "pipeline.MeshResult",
            "pipeline.SaveOptions",
            "pipeline.SaveResult",
            "pipeline.ColumnRange",
            "pipeline.edit.ObjectEdits",
            "pipeline.maps.MapOptions",
            "pipeline.maps.MapType",
            "pipeline.series.Tracker",
            "pipeline.Source",
            "pipeline.StackInput",
            "pipeline.Space",
            "pipeline.Kind",
            "pipeline.LabelImage",
            "pipeline.ObjectKind",
            "pipeline.Segmentation",
            "pipeline.SurfaceMethod",
            "pipeline.VolumeMethod",
            "extract.adaptive.Metric",
            "image.Volume",
            "filter.Denoiser",
            "mesh.Mesh",
            "measure.Table",
            "task.Task",
            "task.Monitor",
            "task.InputException",
            "task.CancelledException",
            "fiji.output.Picture",
            "fiji.Workspace",
            "fiji.HeadlessExit");

    @Test
    void theManualListsTheApiAsItIs() throws Exception {
        List<String> lines = new ArrayList<>();
        for (String name : CLASSES) {
            Class<?> type = Class.forName("org.meshj." + name);
            lines.add(type.getName());
            lines.addAll(Members.declaredBy(type));
        }
        Files.write(Path.of("target/api.txt"), lines);
        assertThat(lines).as("target/api.txt").isEqualTo(Files.readAllLines(Path.of("docs/api.txt")));
    }
}
