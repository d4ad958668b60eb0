package org.meshj.fiji.keys;

import java.util.LinkedHashMap;
import java.util.Map;
import org.meshj.pipeline.method.MethodFamily;
import org.meshj.pipeline.method.SurfaceFamily;

/** The keys for a few usual jobs. They only fill in the dialog, so the recorder writes plain keys. */
final class KeyPresets {
    private KeyPresets() {}

    /** By the names under which the dialog offers them. */
    static Map<String, String> of(MethodFamily methods) {
        Map<String, String> starts = new LinkedHashMap<>();
        starts.put("The defaults", "");
        starts.put("Nuclei in a raw stack", "kind=gray segmentation=blobs");
        starts.put("Cells in a membrane stain", "kind=gray segmentation=membranes");
        starts.put("Labelled cells", "kind=labels");
        starts.put("The objects of a mask", "kind=labels objects=pieces split=true");
        if (methods.equals(SurfaceFamily.METHODS)) {
            starts.put("A part to print", "method=adaptive largest=true fill_cavities=true print_size=100");
        } else {
            starts.put("Finite elements for a solver", "method=delaunay order=2 min_voxels=100");
        }
        return starts;
    }
}
