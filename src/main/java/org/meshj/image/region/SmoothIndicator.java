package org.meshj.image.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelRuns;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.VoxelComponents;

/**
 * One label as a gray stack whose zero level is a smooth surface around the label's voxels.
 *
 * <p>Every voxel centre keeps its side, and every component has the topology and the volume of its voxels. The stack's
 * coordinates are the image's voxel indices. It may extend one voxel beyond the image, where it repeats the outermost
 * voxels; the caller halves that layer.
 */
public final class SmoothIndicator {
    /** In voxels around the label, for the finite differences that give the surface normals. */
    private static final int MARGIN = 3;

    /** In voxels: separates boxes that touch along an edge or at a corner, even in single-precision coordinates. */
    private static final double BOX_INSET = 1.0 / 1024;

    private static final int ALL_AXES = 0b111;

    /** The range of the stack, in voxel indices. */
    private final int[] min = new int[3];

    private final int[] max = new int[3];
    private final LabelRuns.Label label;
    private final Grid image;
    private final @Nullable SignedDepths depths;

    public SmoothIndicator(LabelRuns.Label label, Grid image) {
        this(label, image, null);
    }

    /** With depths, the surface toward the background is their zero level, which also determines the volume. */
    public SmoothIndicator(LabelRuns.Label label, Grid image, @Nullable SignedDepths depths) {
        this.depths = depths;
        this.label = label;
        this.image = image;
        Arrays.setAll(min, axis -> Math.max(-1, label.getMin(axis) - MARGIN));
        Arrays.setAll(max, axis -> Math.min(image.getSize(axis), label.getMax(axis) + MARGIN));
    }

    public Grid getImageGrid() {
        return image;
    }

    /** Returns the memory that {@link #computeIndicator} needs. */
    public double estimateBytes() {
        return 3.0 * Float.BYTES * (max[0] - min[0] + 1) * (max[1] - min[1] + 1) * (max[2] - min[2] + 1);
    }

    /** Returns one stack, whose trilinear interpolant encloses the volume. */
    public IsoVolume computeIndicator(Task task) {
        return new Sampler(false, TrilinearVolumeFraction::new, task).sampleStack(min, max, 0, 0, component -> true);
    }

    /**
     * Returns stacks with disjoint solids, for a mesher that caps a solid at the sides of its stack. Each {@linkplain
     * PrismComponents prism} has its own stack, which ends at its flat faces.
     *
     * @param measures the fraction of a cell that the mesher encloses
     */
    public List<IsoVolume> computeParts(Supplier<VolumeFractionMeasure> measures, Task task) {
        Sampler sampler = new Sampler(true, measures, task);
        List<IsoVolume> parts = sampler.samplePrisms();
        IsoVolume smoothPart = sampler.sampleSmoothPart();
        if (smoothPart != null) {
            parts.add(0, smoothPart);
        }
        return parts;
    }

    /** Returns the one of {@link #computeParts} that is no prism, if any, and whether there are prisms beside it. */
    public SmoothPart computeSmoothPart(Task task) {
        Sampler sampler = new Sampler(true, TrilinearVolumeFraction::new, task);
        return new SmoothPart(
                sampler.sampleSmoothPart(), !sampler.samplePrisms().isEmpty());
    }

    /** Returns those of {@link #computeParts} that are prisms. */
    public List<IsoVolume> computePrisms(Supplier<VolumeFractionMeasure> measures, Task task) {
        return new Sampler(true, measures, task).samplePrisms();
    }

    /** The components of a label that are no prisms. */
    public static final class SmoothPart {
        /** Null if all components are prisms. */
        public final @Nullable IsoVolume solid;

        public final boolean omitsPrisms;

        SmoothPart(@Nullable IsoVolume solid, boolean omitsPrisms) {
            this.solid = solid;
            this.omitsPrisms = omitsPrisms;
        }
    }

    /** Copies the signed weights of some components into a stack. */
    private final class Sampler {
        private final VoxelBox box = new VoxelBox(
                axis -> Math.max(0, min[axis]),
                axis -> Math.min(image.getSize(axis) - 1, max[axis]) - Math.max(0, min[axis]) + 1);
        private final Regions regions;
        private final VoxelComponents components;
        private final Task task;

        Sampler(boolean hasPrisms, Supplier<VolumeFractionMeasure> measures, Task task) {
            this.task = task;
            int[] ids = new int[box.getVoxelCount()];
            label.forEachRun((x0, x1, y, z) -> {
                int start = box.findNearestVoxel(x0, y, z);
                Arrays.fill(ids, start, start + x1 - x0, 1);
            });
            regions = depths == null
                    ? Regions.of(image, box, ids, hasPrisms, measures, task)
                    : Regions.of(image, box, ids, depths, measures, task);
            components = regions.getComponents();
        }

        @Nullable
        IsoVolume sampleSmoothPart() {
            boolean exists = IntStream.range(0, components.getCount())
                    .anyMatch(component -> components.getLabel(component) != 0 && isSmooth(component));
            return exists ? sampleStack(min, max, 0, 0, this::isSmooth) : null;
        }

        private boolean isSmooth(int component) {
            return regions.getPrisms().getAxes(component) == 0
                    && !regions.getPrisms().isInBoxCluster(component);
        }

        List<IsoVolume> samplePrisms() {
            PrismComponents prisms = regions.getPrisms();
            List<IsoVolume> parts = new ArrayList<>();
            int[] clusterOfComponent = IntStream.range(0, components.getCount())
                    .map(prisms::getCluster)
                    .toArray();
            IndexGroups clusters = IndexGroups.ofValues(clusterOfComponent);
            for (int group = 0; group < clusters.getGroupCount(); group++) {
                int cluster = clusters.getKey(group);
                int[] members = clusters.getMembers(group);
                if (prisms.isInBoxCluster(cluster)) {
                    for (int member : members) {
                        parts.add(samplePrism(new int[] {member}, ALL_AXES, members.length > 1 ? BOX_INSET : 0));
                    }
                } else if (!isSmooth(cluster)) {
                    parts.add(samplePrism(members, prisms.getAxes(cluster), 0));
                }
            }
            return parts;
        }

        private IsoVolume samplePrism(int[] members, int flatAxes, double inset) {
            ComponentBounds bounds = regions.getBounds(task);
            int[] first = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
            int[] last = new int[3];
            for (int member : members) {
                for (int axis = 0; axis < 3; axis++) {
                    int margin = Cube.hasBit(flatAxes, axis) ? 0 : 1;
                    first[axis] = Math.min(first[axis], box.first[axis] + bounds.getMinIndex(member, axis) - margin);
                    last[axis] = Math.max(last[axis], box.first[axis] + bounds.getMaxIndex(member, axis) + margin);
                }
            }
            return sampleStack(first, last, flatAxes, inset, component -> Arrays.binarySearch(members, component) >= 0);
        }

        /** Along a flat axis, the samples lie on the voxel faces from {@code first} to {@code last}, less the inset. */
        IsoVolume sampleStack(int[] first, int[] last, int flatAxes, double inset, IntPredicate isIncluded) {
            int[][] offsets = new int[3][];
            double[] spacing = new double[3];
            double[] origin = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                boolean isFlat = Cube.hasBit(flatAxes, axis);
                offsets[axis] = new int[last[axis] - first[axis] + (isFlat ? 2 : 1)];
                for (int i = 0; i < offsets[axis].length; i++) {
                    offsets[axis][i] =
                            box.clampIndex(axis, Math.min(last[axis], first[axis] + i)) * regions.getStride(axis);
                }
                double start = first[axis] - (isFlat ? getPadding(first[axis] == 0, inset) : 0);
                double end = last[axis] + (isFlat ? getPadding(last[axis] == image.getSize(axis) - 1, inset) : 0);
                spacing[axis] = (end - start) / (offsets[axis].length - 1);
                origin[axis] = -start / spacing[axis];
            }
            Grid grid = new Grid(offsets[0].length, offsets[1].length, offsets[2].length)
                    .withSpacing(spacing[0], spacing[1], spacing[2])
                    .withOrigin(origin[0], origin[1], origin[2]);
            return IsoVolume.ofFinite(Volume.of("label " + label.getId(), grid, readPlanes(offsets, isIncluded)), 0);
        }

        private double getPadding(boolean isAtImageBorder, double inset) {
            return isAtImageBorder ? 1 : 0.5 - inset;
        }

        private float[][] readPlanes(int[][] offsets, IntPredicate isIncluded) {
            float[][] planes = new float[offsets[2].length][offsets[0].length * offsets[1].length];
            int component = -1;
            float sign = 0;
            for (int z = 0; z < planes.length; z++) {
                task.checkCancelled();
                int index = 0;
                for (int row : offsets[1]) {
                    for (int column : offsets[0]) {
                        int voxel = offsets[2][z] + row + column;
                        if (components.getComponent(voxel) != component) {
                            component = components.getComponent(voxel);
                            sign = components.getLabel(component) != 0 && isIncluded.test(component) ? 1 : -1;
                        }
                        planes[z][index++] = sign * regions.getWeight(voxel);
                    }
                }
            }
            return planes;
        }
    }
}
