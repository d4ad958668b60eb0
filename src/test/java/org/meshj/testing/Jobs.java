package org.meshj.testing;

import java.util.List;
import java.util.Locale;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.SurfaceMethod;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;

/** The methods by name, for what is tried on all of them. */
public final class Jobs {
    public static final List<String> METHODS = List.of(
            "marching_cubes",
            "walls",
            "dual_contouring",
            "semi_regular",
            "adaptive",
            "delaunay",
            "windows",
            "octree",
            "hex");

    private Jobs() {}

    public static MeshJob<?> of(String method) {
        String name = method.toUpperCase(Locale.ROOT);
        return verbOf(method).equals("surface")
                ? new SurfaceJob().method(SurfaceMethod.valueOf(name))
                : new VolumeJob().method(VolumeMethod.valueOf(name));
    }

    public static String verbOf(String method) {
        return METHODS.indexOf(method) < METHODS.indexOf("delaunay") ? "surface" : "volume";
    }
}
