package org.meshj.pipeline;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.meshj.pipeline.method.MethodKeys;
import org.meshj.pipeline.method.VolumeFamily;

/** Denoises a stack, fills it with cells and measures them: what Extract Volume Mesh... does. */
public final class VolumeJob extends MeshJob<VolumeJob> {
    public VolumeJob() {
        super(VolumeFamily.METHODS);
    }

    public VolumeJob method(VolumeMethod chosen) {
        return setMethod(chosen);
    }

    /** The spacing of surface vertices, in the image's unit. By default it follows the objects or the voxels. */
    public VolumeJob size(double length) {
        return setKey(MethodKeys.SIZE, length);
    }

    /** The edge length that inner cells grow to. By default, four times the spacing on the surface. */
    public VolumeJob cellSize(double length) {
        return setKey(MethodKeys.CELL_SIZE, length);
    }

    /** The spacing on one label's surface, in place of {@link #size}. */
    public VolumeJob labelSize(int label, double length) {
        Map<Integer, Double> lengths = new TreeMap<>(settings.get(MethodKeys.LABEL_SIZES));
        lengths.put(label, length);
        return setKey(MethodKeys.LABEL_SIZES, lengths);
    }

    /** For hexahedra: false gives plain bricks. */
    public VolumeJob smooth(boolean isSmooth) {
        return setKey(MethodKeys.SMOOTH, isSmooth);
    }

    /** For Marching Windows: the side of a window, in voxels. */
    public VolumeJob window(int voxels) {
        return setKey(MethodKeys.WINDOW, voxels);
    }

    /** For Marching Windows: the greatest variance of a cell's edge lengths, in percent of their squared mean. */
    public VolumeJob edgeVariance(double percent) {
        return setKey(MethodKeys.EDGE_VARIANCE, percent);
    }

    /** For Marching Windows: a folder that keeps the blocks, so that a stopped run can go on. */
    public VolumeJob work(String folder) {
        return setKeyText(MethodKeys.WORK, folder);
    }

    public VolumeJob work(Path directory) {
        return work(directory.toFile().getPath());
    }

    @Override
    VolumeJob self() {
        return this;
    }
}
