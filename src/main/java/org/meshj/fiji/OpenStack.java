package org.meshj.fiji;

import ij.ImagePlus;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.ImageFiles;
import org.meshj.fiji.input.StackSelection;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.fiji.output.OutputImages;
import org.meshj.fiji.parameters.StackFileKeys;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Open Stack... */
@Plugin(
        type = Command.class,
        label = "Open Stack",
        description = "Opens a file or folder as a calibrated, virtual stack.",
        headless = true,
        visible = false)
@SuppressWarnings("UnusedVariable") // The parameters are read by reflection.
public final class OpenStack extends MeshJCommand {
    @Parameter(
            label = "File, or folder of Zarr, DICOM or slices",
            description = "A TIFF, NIfTI, NRRD, MetaImage or MRC file, or a folder of OME-Zarr, DICOM or slices.",
            attrs = {@Attr(name = Key.MAIN, value = "1"), @Attr(name = Key.PATH, value = "stack")},
            required = false,
            persist = false)
    private String stack = "";

    /** Declared in {@link StackFileKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String axes, series, resolution;

    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable ImagePlus opened;

    private final StackFileKeys fileKeys = new StackFileKeys();

    @Override
    List<Key> listSharedKeys() {
        return ParameterFields.listKeys(fileKeys);
    }

    @Override
    void compute(Monitor monitor) {
        if (stack.isEmpty()) {
            throw new InputException("There is no file to open. Give one, as in stack=atlas.nii.gz.");
        }
        opened = ImageFiles.openForDisplay(stack, fileKeys.getOptions());
        StackSelection.getNotes(opened).forEach(note -> monitor.log("Warning: " + note));
    }

    @Override
    void publishResults() {
        OutputImages.show(Objects.requireNonNull(opened));
    }
}
