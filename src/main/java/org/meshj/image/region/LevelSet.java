package org.meshj.image.region;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.image.Volume;
import org.meshj.task.Task;

/**
 * The sub-voxel surface between labels and the background: the zero level of their {@linkplain LabelVolume#getDepths()
 * depths}, and the volume by which its facets differ from the voxel faces.
 *
 * <p>A node is a voxel corner, and the center of the cell between eight voxel centers. Node (x, y, z) is the low corner
 * of voxel (x, y, z). The cell's volume difference is divided equally among the node's faces between a label and the
 * background, so the <em>gain</em> of such a face is the sum of the gains at its four nodes.
 */
public final class LevelSet implements Serializable {
    private static final long serialVersionUID = 1L;

    public final LabelVolume labels;

    /** Whether the solid ends at the outermost voxel centers, as an isosurface does, and not at the voxel faces. */
    public final boolean isClipped;

    private final Volume depths;

    private LevelSet(LabelVolume labels, Volume depths, boolean isClipped) {
        this.labels = labels;
        this.depths = depths;
        this.isClipped = isClipped;
    }

    /** Returns null if the labels have no depths. */
    public static @Nullable LevelSet of(LabelVolume labels) {
        Volume depths = labels.getDepths();
        return depths == null ? null : new LevelSet(labels, depths, false);
    }

    /** The isosurface, around label 1. */
    public static LevelSet of(IsoVolume solid) {
        LabelVolume mask = solid.asMask();
        return new LevelSet(mask, Objects.requireNonNull(mask.getDepths()), true);
    }

    /** Returns a reader for one thread. */
    public LayerReader createReader() {
        return new LayerReader();
    }

    /** Receives a face of a voxel, numbered as in {@link Cube}, and the volume in voxels that the label gains there. */
    public interface FaceConsumer {
        void accept(int x, int y, int z, int face, float gain);
    }

    /** Visits the faces between the labelled voxels of some planes and the background, in the order of the voxels. */
    public void forEachFace(int firstZ, int endZ, FaceConsumer consumer, Task task) {
        LayerReader below = createReader();
        LayerReader above = createReader();
        below.selectLayer(firstZ);
        for (int z = firstZ; z < endZ; z++) {
            task.checkCancelled();
            above.selectLayer(z + 1);
            visitPlane(z, new LayerReader[] {below, above}, consumer);
            LayerReader spare = below;
            below = above;
            above = spare;
        }
    }

    private void visitPlane(int z, LayerReader[] layers, FaceConsumer consumer) {
        Grid grid = labels.getGrid();
        float[] plane = layers[0].planes[z & 1];
        for (int index = 0; index < plane.length; index++) {
            for (int face = 0; plane[index] > 0 && face < Cube.FACES; face++) {
                int x = index % grid.nx();
                int y = index / grid.nx();
                if (layers[Cube.getFaceEnd(face)].isBackgroundBeyond(x, y, z, face)) {
                    float gain = 0;
                    for (int i = 0; i < 4; i++) {
                        int corner = Cube.getFaceCorner(face, i);
                        gain += layers[Cube.getCoordinate(corner, 2)].getGain(
                                x + Cube.getCoordinate(corner, 0), y + Cube.getCoordinate(corner, 1));
                    }
                    consumer.accept(x, y, z, face, gain);
                }
            }
        }
    }

    /** Reads the cells of one layer of nodes at a time. Consecutive layers share a plane of voxels. */
    public final class LayerReader {
        private final Grid grid = labels.getGrid();
        private final PlaneReader<int[]> labelReader = labels.createReader();
        private final PlaneReader<float[]> depthReader = depths.createReader();
        private final int[] ids = new int[grid.getPlaneSize()];

        /** The signed depths of two voxel planes, by the parity of z. */
        private final float[][] planes = new float[2][grid.getPlaneSize()];

        private final int[] loadedPlanes = {-1, -1};
        private final FacetVolumeFraction measure = new FacetVolumeFraction();
        private final double[] values = new double[Cube.CORNERS];
        private final int[] signs = new int[Cube.CORNERS];
        private final Long2DoubleOpenHashMap gainOfNode = new Long2DoubleOpenHashMap();
        private int layer;

        private LayerReader() {}

        /** Selects the layer of nodes z, from 0 to nz. */
        public void selectLayer(int z) {
            layer = z;
            gainOfNode.clear();
            loadPlane(getVoxelIndex(z, 0, 2));
            loadPlane(getVoxelIndex(z, Cube.CORNERS - 1, 2));
        }

        /**
         * Writes the depths around a node of the selected layer, negative in the background.
         *
         * @return whether the zero level passes through the cell
         */
        public boolean readCell(int x, int y, double[] corners) {
            int insideCount = 0;
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                corners[corner] = planes[getVoxelIndex(layer, corner, 2) & 1][
                        getVoxelIndex(y, corner, 1) * grid.nx() + getVoxelIndex(x, corner, 0)];
                insideCount += corners[corner] > 0 ? 1 : 0;
            }
            return insideCount > 0 && insideCount < Cube.CORNERS;
        }

        /** Returns the volume, in voxels, that a label gains at each of its background faces around a node. */
        public float computeGain(int x, int y) {
            boolean isOnBorder = x % grid.nx() == 0 || y % grid.ny() == 0 || layer % grid.nz() == 0;
            if ((isClipped && isOnBorder) || !readCell(x, y, values)) {
                return 0;
            }
            Arrays.setAll(signs, corner -> values[corner] > 0 ? 1 : 0);
            Arrays.setAll(values, corner -> Math.abs(values[corner]));
            // On the border, the half cell inside the image has half of the gain and half of the faces.
            int faceCount = 0;
            for (int edge = 0; edge < Cube.EDGES; edge++) {
                faceCount += signs[Cube.getEdgeStart(edge)] ^ signs[Cube.getEdgeEnd(edge)];
            }
            double voxelFraction = (double) Arrays.stream(signs).sum() / Cube.CORNERS;
            return (float) ((measure.computeFraction(1, signs, values) - voxelFraction) / faceCount);
        }

        private float getGain(int x, int y) {
            return (float) gainOfNode.computeIfAbsent(y * (grid.nx() + 1L) + x, (long node) -> computeGain(x, y));
        }

        /** For a face that touches the selected layer. */
        private boolean isBackgroundBeyond(int x, int y, int z, int face) {
            int axis = Cube.getFaceAxis(face);
            int next = (axis == 0 ? x : axis == 1 ? y : z) + 2 * Cube.getFaceEnd(face) - 1;
            return next >= 0
                    && next < grid.getSize(axis)
                    && planes[(axis == 2 ? next : z) & 1][(axis == 1 ? next : y) * grid.nx() + (axis == 0 ? next : x)]
                            < 0;
        }

        private void loadPlane(int z) {
            if (loadedPlanes[z & 1] == z) {
                return;
            }
            float[] plane = planes[z & 1];
            labelReader.read(z, ids);
            depthReader.read(z, plane);
            for (int i = 0; i < ids.length; i++) {
                float depth = plane[i] > Float.MIN_NORMAL ? Math.min(plane[i], Float.MAX_VALUE) : Float.MIN_NORMAL;
                plane[i] = ids[i] == 0 ? -depth : depth;
            }
            loadedPlanes[z & 1] = z;
        }

        /** Beyond the image, the outermost voxels repeat. */
        private int getVoxelIndex(int node, int corner, int axis) {
            return Math.max(0, Math.min(grid.getSize(axis) - 1, node - 1 + Cube.getCoordinate(corner, axis)));
        }
    }
}
