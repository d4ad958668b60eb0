package org.meshj.fiji;

import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.Keys;
import org.meshj.fiji.parameters.ExtractionKeys;
import org.meshj.fiji.parameters.OutputKeys;
import org.meshj.pipeline.FileNames;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.ValueParser;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code meshj cluster}: Extract Volume Mesh... by Marching Windows, with the image left in its file. */
@Plugin(
        type = Command.class,
        label = "Mesh on a Cluster",
        description = "Runs volume method=windows on Apache Spark.",
        headless = true,
        visible = false)
public final class MeshOnCluster extends MeshJCommand {
    @Parameter(
            label = "Master",
            description = "Spark's master, such as spark://host:7077. auto: that of spark-submit, else local[*].",
            required = false,
            persist = false)
    private String master = "auto";

    @Parameter(
            label = "Work folder",
            description = "A folder that all machines see under this path. A local master needs none.",
            attrs = @Attr(name = Key.PATH, value = "folder"),
            required = false,
            persist = false)
    private String work = "";

    @Parameter(
            label = "Wait",
            description = "Seconds to wait for a standalone master's first executor.",
            required = false,
            persist = false)
    private String wait = "30";

    @Parameter(
            label = "Method",
            description = "Only windows runs on a cluster. It takes the other keys of the verb volume too.",
            choices = "windows",
            required = false,
            persist = false)
    private String method = "windows";

    private final ExtractVolumeMesh volume = new ExtractVolumeMesh();
    private final Keys volumeKeys = volume.getKeys();

    /** Empty for the default. */
    public String getMaster() {
        return ValueParser.isAuto(master) ? "" : master.trim();
    }

    public String getWorkDirectory() {
        return work;
    }

    public int getWaitSeconds() {
        return ValueParser.parseCount("wait", wait, 0);
    }

    /** Opens the image without reading it, and throws for whatever can be known to be wrong before Spark starts. */
    public void prepareRun(String image) {
        volumeKeys.set("method=" + method);
        volumeKeys.set("work=" + work);
        volume.imageKeys.openVirtual(image);
        volume.protectInput(image);
        checkOutputs(volume.extractionKeys);
        volume.checkFiles();
    }

    /** Throws for keys that would fail, or that need the mesh in memory. */
    private static void checkOutputs(ExtractionKeys keys) {
        OutputKeys output = keys.output;
        if (!output.getSnapshotTemplate().isEmpty()
                || output.getMeshTemplate().contains("{label}")
                || output.savesSurfaceFormat()) {
            throw new InputException(
                    "A cluster's mesh is never in memory, as a picture, {label} or a format for surfaces"
                            + " needs. Save it as .vtu, and view or convert that.");
        }
        keys.createOutputs()
                .checkWritable(
                        new FileNames(keys.image.getImage().getTitle(), 1),
                        keys.createJob(),
                        output.createSaveOptions());
    }

    @Override
    boolean acceptOtherArgument(String argument) {
        volumeKeys.set(argument);
        return true;
    }

    @Override
    void compute(Monitor monitor) {
        volume.executeWithoutReport(monitor);
    }

    @Override
    void reportFailures() {
        volume.reportFailures();
    }

    @Override
    String getConclusion() {
        return volume.getConclusion();
    }

    @Override
    void publishResults() {
        // It has no menu entry.
    }
}
