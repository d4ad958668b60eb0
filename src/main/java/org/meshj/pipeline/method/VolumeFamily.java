package org.meshj.pipeline.method;

import java.util.Arrays;
import org.meshj.extract.delaunay.DelaunaySizes;

/** The methods of Extract Volume Mesh... */
public final class VolumeFamily extends MethodFamily {
    private static final MeshingMethod IN_MEMORY = new DelaunayMethod();
    private static final MeshingMethod BEYOND_MEMORY = new WindowsMethod();

    public static final MethodFamily METHODS = new VolumeFamily();

    private VolumeFamily() {
        super(
                "how the cells are made. auto: delaunay, or windows if that would not fit in memory.",
                Arrays.asList(IN_MEMORY, BEYOND_MEMORY),
                new OctreeMethod(),
                new HexMethod());
    }

    @Override
    MeshingMethod chooseMethod(MeshingRequest request) {
        if (!DelaunaySizes.canIndex(request.getLabelStatistics())) {
            request.task.log("Chose method=windows: the objects span too many voxels for delaunay.");
            return BEYOND_MEMORY;
        }
        if (!DelaunaySizes.fitsInHeap(request.getLabelStatistics())) {
            request.task.warn("Chose method=windows for lack of memory; with more, this image gets method=delaunay."
                    + " To get the same mesh on any machine, give method=windows.");
            return BEYOND_MEMORY;
        }
        request.task.log("Chose method=delaunay.");
        return IN_MEMORY;
    }
}
