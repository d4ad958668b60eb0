package org.meshj.fiji.parameters;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.fiji.output.ExtractionOutputs;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.Space;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.pipeline.method.MethodFamily;
import org.meshj.pipeline.method.MethodKey;
import org.meshj.pipeline.method.VolumeFamily;
import org.meshj.pipeline.solid.SolidCache;
import org.meshj.task.InputException;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** All keys of a command that extracts a mesh. It declares those of the mesh itself, and owns the other parts. */
public final class ExtractionKeys {
    @Parameter(
            label = "Keep, as in volume:80..",
            description =
                    "Ranges for columns of objects, as in volume:80..3000,touches_border:0. An end may be left out.",
            attrs = @Attr(name = Key.MAIN, value = "15"))
    private String keep = "";

    @Parameter(
            label = "Check the mesh",
            description = "Checks the finished mesh, alone and against the image. Without it, status says so.",
            attrs = @Attr(name = Key.GROUP, value = "Mesh"))
    private String verify = "true";

    public final ImageKeys image = new ImageKeys(Space.AUTO);
    public final ObjectKeys objects = new ObjectKeys(image);
    public final MapKeys maps = new MapKeys();
    public final AnalysisKeys analysis = new AnalysisKeys();
    public final TrackKeys tracks = new TrackKeys();
    public final RenderKeys render = new RenderKeys();
    public final OutputKeys output = new OutputKeys();
    public final MethodFamily methods;

    private @Nullable SolidCache solidCache;
    private final Supplier<MeshJob<?>> jobFactory;
    private final Map<MethodKey<?>, Key> methodKeys = new LinkedHashMap<>();

    /** {@code jobFactory} creates jobs for {@code methods}. */
    public ExtractionKeys(MethodFamily methods, Supplier<MeshJob<?>> jobFactory) {
        this.methods = methods;
        this.jobFactory = jobFactory;
        methods.getKeys().forEach(key -> methodKeys.put(key, Key.of(key, methods)));
    }

    public List<Key> listKeys() {
        List<Key> keys = new ArrayList<>(objects.listKeys());
        keys.addAll(ParameterFields.listKeys(this, maps, analysis, tracks, render, output));
        if (methods.equals(VolumeFamily.METHODS)) {
            keys.addAll(ParameterFields.listKeys(output.solver));
        }
        keys.addAll(methodKeys.values());
        return keys;
    }

    /** Makes the jobs take their solid from a cache. */
    public void setSolidCache(SolidCache cache) {
        solidCache = cache;
    }

    /** Returns new keys for the same methods, at their defaults. */
    ExtractionKeys createDefaults() {
        return new ExtractionKeys(methods, jobFactory);
    }

    /** Returns a job with every key that does not depend on the frame. Throws for an invalid value. */
    public MeshJob<?> createJob() {
        MeshJob<?> job = jobFactory.get().setSolidCache(solidCache);
        objects.configureJob(job);
        methodKeys.forEach((key, value) -> job.setKeyText(key, value.getText()));
        return job.keep(keep).verify(ValueParser.parseBoolean("verify", verify)).maps(createMapOptions());
    }

    /** Returns the maps that are named, and the one that {@code colour} needs. */
    public MapOptions createMapOptions() {
        return maps.createOptions(render.getSettings().getColour().findMap().orElse("none"), output.getResultsTable());
    }

    /** Returns the output files of a new run. Throws for an invalid value. */
    public ExtractionOutputs createOutputs() {
        output.getOverlay();
        ExtractionOutputs outputs = output.createOutputs(render.getSettings());
        if (tracks.createTracker(image.selectsAllFrames()).isPresent()) {
            outputs.requireJoinedTables();
        } else if (output.getResultsTable().equals("tracks")) {
            throw new InputException("results=tracks needs track=true.");
        }
        if (output.getResultsTable().equals("parents") && !analysis.hasParents()) {
            throw new InputException("results=parents needs parents=, the name or file of a mesh.");
        }
        return outputs;
    }
}
