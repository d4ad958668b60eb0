package org.meshj.fiji.parameters;

import ij.gui.Roi;
import ij.process.ByteProcessor;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import org.meshj.fiji.input.IntensityImage;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.filter.Denoiser;
import org.meshj.image.Grid;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.ObjectKind;
import org.meshj.pipeline.Segmentation;
import org.meshj.pipeline.edit.ObjectEdits;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The keys that decide which voxels of an image are inside, and how they are divided into objects. */
public final class ObjectKeys {
    @Parameter(
            label = "Find objects as",
            description = "blobs: nuclei or spots, each with its own level. membranes: the cells between stained walls."
                    + " isosurface: one isovalue. auto: blobs for compact objects, unless there is an isovalue.",
            choices = {"auto", "isosurface", "blobs", "membranes"},
            attrs = {@Attr(name = Key.MAIN, value = "9"), @Attr(name = Key.KIND, value = "gray")})
    private String segmentation = "auto";

    @Parameter(
            label = "Isovalue",
            description = "Inside is where the calibrated value reaches this. auto: the image's threshold, else Otsu's."
                    + " local: as blobs, but touching objects stay one unless split is given.",
            attrs = {
                @Attr(name = Key.MAIN, value = "10"),
                @Attr(name = Key.KIND, value = "gray"),
                @Attr(name = Key.SUGGESTIONS, value = "auto,local")
            })
    private String iso = "auto";

    @Parameter(
            label = "Typical diameter",
            description = "For blobs: the objects' typical diameter within a slice. auto: estimated.",
            attrs = {
                @Attr(name = Key.MAIN, value = "13"),
                @Attr(name = Key.LENGTH),
                @Attr(name = Key.KIND, value = "gray")
            })
    private String diameter = "auto";

    @Parameter(
            label = "Sensitivity",
            description = "For blobs and membranes: above 1 accepts fainter objects and weaker membranes.",
            attrs = {@Attr(name = Key.MAIN, value = "13"), @Attr(name = Key.KIND, value = "gray")})
    private String sensitivity = "1";

    @Parameter(
            label = "Seeds (channel or image)",
            description = "For membranes: nuclei or labels, one in each cell, as a channel's number or another image.",
            attrs = {
                @Attr(name = Key.MAIN, value = "13"),
                @Attr(name = Key.KIND, value = "gray"),
                @Attr(name = Key.OPEN_IMAGE)
            })
    private String seeds = "none";

    @Parameter(
            label = "Split touching objects",
            description = "Separates touching objects at their necks. Each becomes a label.",
            attrs = @Attr(name = Key.MAIN, value = "14"))
    private String split = "false";

    @Parameter(
            label = "One object is",
            description = "auto: a label, or a piece of a gray stack. pieces: each connected piece becomes a label.",
            choices = {"auto", "pieces"},
            attrs = @Attr(name = Key.GROUP, value = "Objects"))
    private String objects = "auto";

    @Parameter(
            label = "Crop to",
            description = "none, selection, or a box x0,y0,z0,x1,y1,z1 in the image's unit. Cut objects are capped.",
            attrs = {@Attr(name = Key.MAIN, value = "4"), @Attr(name = Key.SUGGESTIONS, value = "none,selection")})
    private String crop = "none";

    @Parameter(
            label = "Upper value",
            description = "Inside ends above this. auto: the upper limit of the image's threshold, if iso is auto.",
            attrs = {@Attr(name = Key.GROUP, value = "Objects"), @Attr(name = Key.KIND, value = "gray")})
    private String upper = "auto";

    @Parameter(
            label = "Dark objects on a bright background",
            description = "Inside is where the value is at most iso.",
            attrs = {@Attr(name = Key.MAIN, value = "11"), @Attr(name = Key.KIND, value = "gray")})
    private String invert = "false";

    @Parameter(
            label = "Denoise a gray image first",
            description = "Denoises a gray image first. Label ids are never averaged.",
            attrs = {@Attr(name = Key.MAIN, value = "12"), @Attr(name = Key.KIND, value = "gray")})
    private String denoise = "true";

    @Parameter(
            label = "Drop objects under (voxels)",
            description = "Drops objects with fewer voxels, and says how many.",
            attrs = @Attr(name = Key.GROUP, value = "Objects"))
    private String min_voxels = "0";

    @Parameter(
            label = "Keep only the largest component",
            description = "Keeps the connected component with the most voxels, over all labels together.",
            attrs = @Attr(name = Key.GROUP, value = "Objects"))
    private String largest = "false";

    @Parameter(
            label = "Fill cavities",
            description = "Fills the background that is not connected to the image's border.",
            attrs = @Attr(name = Key.GROUP, value = "Objects"))
    private String fill_cavities = "false";

    @Parameter(
            label = "Labels",
            description = "The labels to mesh: all, or a list such as 1,5-9. The others count as background.",
            attrs = {@Attr(name = Key.GROUP, value = "Objects"), @Attr(name = Key.KIND, value = "labels")})
    private String labels = "all";

    @Parameter(
            label = "Mesh the background too",
            description = "Meshes label 0 too.",
            attrs = {@Attr(name = Key.GROUP, value = "Objects"), @Attr(name = Key.KIND, value = "labels")})
    private String background = "false";

    @Parameter(
            label = "Corrections",
            description = "As the viewer records them: delete:x,y,z;merge:x,y,z+x,y,z;split:x,y,z+x,y,z, in order.",
            attrs = @Attr(name = Key.GROUP, value = "Objects"))
    private String edits = "";

    private final ImageKeys image;

    public ObjectKeys(ImageKeys image) {
        this.image = image;
    }

    /** Returns these keys and those of the image. */
    public List<Key> listKeys() {
        List<Key> keys = new ArrayList<>(image.listKeys());
        keys.addAll(ParameterFields.listKeys(this));
        return keys;
    }

    /** Applies all keys but {@code seeds}, which depends on the frame. */
    public void configureJob(MeshJob<?> job) {
        Denoiser denoiser = image.createDenoiser();
        job.kind(image.getKind())
                .invert(ValueParser.parseBoolean("invert", invert))
                .labels(labels)
                .background(ValueParser.parseBoolean("background", background))
                .minVoxels(ValueParser.parseCount("min_voxels", min_voxels, 0))
                .largest(ValueParser.parseBoolean("largest", largest))
                .fillCavities(ValueParser.parseBoolean("fill_cavities", fill_cavities))
                .denoiser(ValueParser.parseBoolean("denoise", denoise) ? denoiser : null)
                .segmentation(ValueParser.parseChoice("segmentation", segmentation, Segmentation.class))
                .sensitivity(ValueParser.parseNumber("sensitivity", sensitivity))
                .split(ValueParser.parseBoolean("split", split))
                .objects(ValueParser.parseChoice("objects", objects, ObjectKind.class))
                .crop(crop)
                .edits(ObjectEdits.parse(edits));
        if (!ValueParser.isAuto(diameter)) {
            job.diameter(ValueParser.parseNumber("diameter", diameter));
        }
        if (ValueParser.normalise(iso).equals("local")) {
            job.localIso();
        } else if (!ValueParser.isAuto(iso)) {
            job.iso(ValueParser.parseNumber("iso", iso));
        }
        if (!ValueParser.isAuto(upper)) {
            job.upper(ValueParser.parseNumber("upper", upper));
        }
    }

    public boolean hasSeeds() {
        return !ValueParser.normalise(seeds).equals("none");
    }

    /** Gives the job the seeds of the stack's frame, and returns the stack with the key that selects them. */
    public InputStack applySeeds(MeshJob<?> job, InputStack stack, Task task) {
        if (!hasSeeds()) {
            return stack;
        }
        job.seeds(IntensityImage.findSeeds(seeds, image.getImage(), stack, task));
        return stack.withRegion(
                stack.getVolume(), " " + MacroOptions.formatArgument("seeds", seeds), stack.getOutline());
    }

    /** Adds the image's area selection: its mask for {@code crop=selection}, else its bounds for {@code refine}. */
    public InputStack addSelection(InputStack stack) {
        Roi roi = image.getImage().getRoi();
        if (roi == null || !roi.isArea()) {
            return stack;
        }
        Grid grid = stack.getVolume().getGrid();
        if (ValueParser.normalise(crop).equals("selection")) {
            ByteProcessor mask = new ByteProcessor(grid.nx(), grid.ny());
            mask.setValue(1);
            mask.fill(roi);
            return stack.withOutline(pixel -> mask.get(pixel) != 0);
        }
        Rectangle box = roi.getBounds().intersection(new Rectangle(grid.nx(), grid.ny()));
        return box.isEmpty() ? stack : stack.withSelection(box.x, box.y, box.width, box.height);
    }
}
