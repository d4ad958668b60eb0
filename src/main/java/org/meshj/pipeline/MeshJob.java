package org.meshj.pipeline;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RealInterval;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.Extraction;
import org.meshj.extract.ReusableState;
import org.meshj.filter.Denoiser;
import org.meshj.geometry.Placement;
import org.meshj.image.CoordinateFrame;
import org.meshj.image.Volume;
import org.meshj.io.mesh.MeshFile;
import org.meshj.io.mesh.MeshFormat;
import org.meshj.measure.Table;
import org.meshj.pipeline.edit.ObjectEdits;
import org.meshj.pipeline.input.Crop;
import org.meshj.pipeline.input.InputStack;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.pipeline.method.MeshingPlan;
import org.meshj.pipeline.method.MeshingRequest;
import org.meshj.pipeline.method.MethodFamily;
import org.meshj.pipeline.method.MethodKey;
import org.meshj.pipeline.method.MethodKeys;
import org.meshj.pipeline.method.MethodSettings;
import org.meshj.pipeline.solid.CellSeeds;
import org.meshj.pipeline.solid.ImageKind;
import org.meshj.pipeline.solid.LabelChoice;
import org.meshj.pipeline.solid.ObjectFilter;
import org.meshj.pipeline.solid.SegmentationMode;
import org.meshj.pipeline.solid.SlicePreview;
import org.meshj.pipeline.solid.Solid;
import org.meshj.pipeline.solid.SolidCache;
import org.meshj.pipeline.solid.SolidEditor;
import org.meshj.pipeline.solid.SolidOptions;
import org.meshj.pipeline.solid.StackDefaults;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;

/**
 * The settings that all meshing jobs share, with the names and defaults of the commands' keys.
 *
 * <p>A job can be run on many stacks. Bad settings and unusable images throw an {@link InputException}.
 *
 * @param <J> the job's own class, which the setters return
 */
public abstract class MeshJob<J extends MeshJob<J>> {
    /** A mesh from elsewhere may be so many of the longest voxel sides from its image, unless error says otherwise. */
    private static final double ALLOWED_VOXELS = 2;

    final MethodSettings settings = new MethodSettings();
    private final MethodFamily family;
    private final SolidOptions solid = new SolidOptions();
    private Crop crop = Crop.NONE;
    private ObjectFilter filter = ObjectFilter.ALL;
    private ObjectEdits edits = ObjectEdits.NONE;
    private @Nullable SolidCache solidCache;
    private boolean verifies = true;
    private MapOptions maps = MapOptions.of();

    /** Never read: a job holds its last octree so that the next run finds it, even if the result was dropped. */
    @SuppressWarnings("UnusedVariable")
    private ReusableState reusable = ReusableState.NOTHING;

    MeshJob(MethodFamily family) {
        this.family = family;
    }

    public J kind(Kind kind) {
        solid.kind = ImageKind.valueOf(kind.name());
        return self();
    }

    /** Inside is where the calibrated value reaches this. By default {@link #segmentation} decides. */
    public J iso(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("iso=" + value + " is not a usable number. Give a value of the image, or auto.");
        }
        solid.iso = value;
        solid.isLocal = false;
        return self();
    }

    /** Gives each object a level of its own, about halfway up from its background, in place of one {@link #iso}. */
    public J localIso() {
        solid.iso = null;
        solid.isLocal = true;
        return self();
    }

    /** How a gray stack becomes objects. By default that depends on the stack. */
    public J segmentation(Segmentation segmentation) {
        solid.segmentation = SegmentationMode.valueOf(segmentation.name());
        return self();
    }

    /** For blobs and membranes: above the default of 1, fainter objects and weaker membranes are accepted. */
    public J sensitivity(double factor) {
        if (!(factor > 0 && Double.isFinite(factor))) {
            throw new InputException(
                    "sensitivity=" + Numbers.formatBrief(factor) + " must be above 0. The default is 1.");
        }
        solid.sensitivity = factor;
        return self();
    }

    /** For membranes: a stack of the same size with one nucleus or one label in each cell; null for none. */
    public J seeds(@Nullable Volume nucleiOrLabels) {
        solid.seeds = nucleiOrLabels;
        return self();
    }

    /** For blobs: the objects' typical lateral diameter, in the image's unit. By default it is estimated. */
    public J diameter(double length) {
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InputException(
                    "diameter=" + Numbers.formatBrief(length) + " is not a width. Give one above 0, or auto.");
        }
        solid.diameter = length;
        return self();
    }

    /** Whether touching objects are separated at their necks, each becoming a label. */
    public J split(boolean atNecks) {
        solid.splits = atNecks;
        return self();
    }

    public J objects(ObjectKind kind) {
        solid.labelsComponents = kind == ObjectKind.PIECES;
        return self();
    }

    /** Keeps the objects whose columns lie in ranges such as "volume:80..3000,touches_border:0"; empty keeps all. */
    public J keep(String ranges) {
        filter = ObjectFilter.parse(ranges);
        return self();
    }

    /** Deletes, merges and splits objects, before {@link #keep} applies. */
    public J edits(ObjectEdits corrections) {
        edits = corrections;
        return self();
    }

    /** Makes runs take their solid from a cache; null for none. */
    @Internal
    public J setSolidCache(@Nullable SolidCache cache) {
        solidCache = cache;
        return self();
    }

    /** Keeps the objects whose columns lie in all ranges. Without a range, it keeps all. */
    public J keep(ColumnRange... ranges) {
        return keep(Arrays.stream(ranges).map(ColumnRange::toString).collect(Collectors.joining(",")));
    }

    /** Meshes the voxels whose centres lie in a 3D box, in calibrated coordinates. */
    public J crop(RealInterval box) {
        if (box.numDimensions() != 3) {
            throw new InputException("crop has " + box.numDimensions() + " dimensions; expected 3.");
        }
        return crop(IntStream.range(0, 6)
                .mapToObj(i -> Numbers.formatExact(i < 3 ? box.realMin(i) : box.realMax(i - 3)))
                .collect(Collectors.joining(",")));
    }

    /** Meshes the voxels inside the {@link Source#withOutline outline}. */
    public J cropToOutline() {
        return crop("selection");
    }

    /** "none", "selection" for the {@link Source#withOutline outline}, or a calibrated box "x0,y0,z0,x1,y1,z1". */
    public J crop(String part) {
        crop = Crop.parse(part);
        return self();
    }

    /** Inside ends where the calibrated value passes this. By default it does not. */
    public J upper(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("upper=" + value + " is not a usable number. Give a value of the image, or auto.");
        }
        solid.upper = value;
        return self();
    }

    /** For dark objects on a bright background. */
    public J invert(boolean invert) {
        solid.invert = invert;
        return self();
    }

    /** "all", or a list such as "1,5-9". */
    public J labels(String list) {
        solid.labels = LabelChoice.parse(list);
        return self();
    }

    /** Meshes only the labels with these ids. */
    public J labels(long... ids) {
        return labels(Arrays.stream(ids).mapToObj(Long::toString).collect(Collectors.joining(",")));
    }

    /** Whether label 0 is meshed too. */
    public J background(boolean meshed) {
        solid.background = meshed;
        return self();
    }

    /** Drops objects with fewer voxels. */
    public J minVoxels(int count) {
        if (count < 0) {
            throw new InputException("min_voxels=" + count + " is negative. Give 0 or more.");
        }
        solid.minVoxels = count;
        return self();
    }

    /** Sets whether only the connected component with the most voxels is meshed. Touching labels count as one. */
    public J largest(boolean keepsLargest) {
        solid.keepsLargest = keepsLargest;
        return self();
    }

    /** Sets whether the background that is not connected to the image's border becomes solid. */
    public J fillCavities(boolean fillsCavities) {
        solid.fillsCavities = fillsCavities;
        return self();
    }

    /** How a gray stack is denoised; null for not at all. */
    public J denoiser(@Nullable Denoiser denoiser) {
        solid.denoiser = denoiser;
        return self();
    }

    /** How far coarsening may move the surface, in the image's unit; 0 for none. The default depends on the method. */
    public J error(double length) {
        return setKey(MethodKeys.ERROR, length);
    }

    /** For the octree methods: the error of an interval's second surface. By default that of its first. */
    public J upperError(double length) {
        return setKey(MethodKeys.UPPER_ERROR, length);
    }

    /** For the octree methods: whether all cells stay finest, the inner ones too. */
    public J uniform(boolean isUniform) {
        return setKey(MethodKeys.UNIFORM, isUniform);
    }

    /** For the octree methods: keeps a box finest, given as the calibrated x0, y0, z0, x1, y1, z1. */
    public J refine(double... corners) {
        return setKey(MethodKeys.REFINE, corners);
    }

    /** The values to measure at each vertex. {@link #keep} can use their columns. */
    public J maps(MapOptions options) {
        maps = options;
        return self();
    }

    /** Whether the finished mesh is checked, as it is by default. If not, its status says so. */
    public J verify(boolean isChecked) {
        verifies = isChecked;
        return self();
    }

    /** Runs silently on all processors. */
    public MeshResult run(Volume volume) {
        return run(new Source(volume), MeshResult.createSilentTask());
    }

    public MeshResult run(Source input, Task task) {
        InputStack whole = input.getStack();
        CoordinateFrame frame = CoordinateFrame.of(whole.getVolume().getGrid());
        MapOptions ofStack = maps.withDefaultIntensity(whole.getVolume());
        InputStack part = crop.apply(whole);
        if (part.getVolume().getGrid().nz() == whole.getVolume().getGrid().nz() && !task.hasCluster()) {
            whole.load(task);
        }
        long start = System.nanoTime();
        InputStack source = part.withRegion(part.getVolume(), filter.formatKey(), part.getOutline());
        SolidOptions options = createOptions(whole);
        SolidCache cache = solidCache == null ? new SolidCache() : solidCache;
        boolean isCached = !cache.isEmpty();
        Solid selected = cache.computeIfAbsent(() -> options.select(source, task), task);
        Solid all = SolidEditor.applyEdits(selected, edits, source, options, task);
        MethodSettings keys =
                all.isLabels() == selected.isLabels() ? settings : family.adaptToEditedIsosurface(settings);
        Solid chosen = filter.keepsAll()
                ? all
                : applyFilter(all, keys, source, frame, ofStack.retainMapsNamedIn(filter.formatKey()), task);
        ResultBuilder builder = mesh(chosen, source, keys, task);
        return builder.build(
                        (System.nanoTime() - start) / 1e9 - (isCached ? 0 : chosen.getProvenance().denoiseSeconds),
                        verifies,
                        task)
                .withFrame(frame)
                .withMaps(builder.addSmoothReference(ofStack), task);
    }

    /** Runs silently on all processors. */
    public MeshResult compare(MeshResult mesh, Volume volume) {
        return compare(mesh, new Source(volume), MeshResult.createSilentTask());
    }

    /**
     * Checks a mesh from any program against what this job would mesh of a stack. It may be {@link #error} away, or
     * else two voxels. A mesh without labels stands for all labels together.
     */
    public MeshResult compare(MeshResult mesh, Source input, Task task) {
        InputStack whole = input.getStack();
        Placement placement = mesh.locateStack(whole.getVolume());
        InputStack source = crop.apply(whole);
        SolidOptions options = createOptions(whole);
        Solid chosen = SolidEditor.applyEdits(options.select(source, task), edits, source, options, task);
        double allowed = settings.hasValue(MethodKeys.ERROR)
                ? settings.get(MethodKeys.ERROR)
                : ALLOWED_VOXELS * source.getVolume().getGrid().getMaxSpacing();
        MeshFile file = mesh.getFinestFile();
        Guarantees guarantees = Guarantees.VALID_MESH.withExactTopology().withMaximum(Check.DISTANCE, allowed);
        return mesh.withVerification(
                Verification.verifyImported(
                        file,
                        guarantees,
                        verifier -> chosen.configureVerifier(verifier, file.getColours() == null),
                        placement,
                        task),
                task);
    }

    /** What a run would find in a slice, counted from 0. */
    @Internal
    public SlicePreview createPreview(InputStack source, StackDefaults defaults, int slice, Task task) {
        return new SlicePreview(source, crop, createOptions(source), defaults, slice, task);
    }

    /** Makes the automatic choice of segmentation from sample frames, for all later runs. */
    @Internal
    public void chooseForSeries(List<InputStack> frames, Task task) {
        solid.chooseForSeries(frames.stream().map(crop::apply).collect(Collectors.toList()), task);
    }

    /** Throws, now or before the meshing starts, if the mesh could not be saved in the format of a path. */
    @Internal
    public J requireFormat(String path, SaveOptions options) {
        solid.format = MeshFormat.of(path);
        options.checkFormat(solid.format, family.getCornerCount(settings));
        return self();
    }

    /** Sets a key of the methods from the text that a macro gives. */
    @Internal
    public J setKeyText(MethodKey<?> key, String text) {
        settings.setText(key, text);
        return self();
    }

    final <T> J setKey(MethodKey<T> key, T value) {
        settings.set(key, value);
        return self();
    }

    final J setMethod(Enum<?> method) {
        return setKeyText(family.getMethodKey(), method.name());
    }

    abstract J self();

    /** Returns the options for one stack before it is cropped. */
    private SolidOptions createOptions(InputStack whole) {
        return solid.withChange(options -> {
            options.unitesLabels = family.unitesLabels(settings);
            options.seeds = options.seeds == null ? null : CellSeeds.alignWith(whole.getVolume(), options.seeds);
        });
    }

    /** The objects are judged by a first mesh, and those that stay are meshed again without the others. */
    private Solid applyFilter(
            Solid all, MethodSettings keys, InputStack source, CoordinateFrame frame, MapOptions needed, Task task) {
        Task trial = task.withoutMessages();
        ResultBuilder builder = mesh(all, source, keys.copyForTrial(), trial);
        Table objects = builder.build(0, false, trial)
                .withFrame(frame)
                .withMaps(builder.addSmoothReference(needed), trial)
                .table("objects");
        if (builder.unitesLabels()) {
            throw new InputException("keep cannot tell the labels apart with method=octree, which meshes their union."
                    + " Use method=delaunay.");
        }
        IntSet kept = filter.selectLabels(objects, task);
        return kept.size() == objects.rows() ? all : builder.restrictSolid(kept, task);
    }

    private ResultBuilder mesh(Solid chosen, InputStack source, MethodSettings keys, Task task) {
        MeshingPlan plan = family.createPlan(new MeshingRequest(
                keys, source.getVolume(), chosen.isLabels(), chosen::asLabels, source.getSelectionBox(), task));
        Extraction extraction = chosen.extractMesh(plan, task);
        if (extraction.getView().cellCount() == 0) {
            throw new InputException("Nothing of \"" + source.getVolume().name() + "\" is left to mesh with "
                    + chosen.getProvenance().keys + ". Widen the interval.");
        }
        reusable = extraction.getReusable();
        extraction.getNotes().forEach(task::warn);
        return new ResultBuilder(source, chosen, plan, extraction);
    }
}
