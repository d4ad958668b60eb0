package org.meshj.extract.delaunay.topology;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.meshj.geometry.Cube;
import org.meshj.geometry.SimplePoints;
import org.meshj.image.region.Regions;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/**
 * The image, made as like the mesh as its topology allows: the voxels that the mesh misses get the mesh's labels one by
 * one, unless that would change a label's pieces, tunnels or cavities.
 */
public final class HomotopicDeformation {
    private final Regions regions;
    private final IntUnaryOperator imageLabels;
    private final IntUnaryOperator meshLabels;
    private final BitSet changed = new BitSet();
    private final int[] refused;

    /** The functions give a voxel's own label, and that of the cell at its centre. */
    public HomotopicDeformation(
            Regions regions,
            IntArrayList missed,
            IntUnaryOperator imageLabels,
            IntUnaryOperator meshLabels,
            Task task) {
        this.regions = regions;
        this.imageLabels = imageLabels;
        this.meshLabels = meshLabels;
        IntArrayList left = missed;
        for (int before = Integer.MAX_VALUE; left.size() < before; ) {
            before = left.size();
            left = changeSimple(left, task);
        }
        refused = left.toIntArray();
    }

    /** The missed voxels that keep their own label. */
    public int[] getRejectedVoxels() {
        return refused;
    }

    int getLabel(int voxel) {
        return changed.get(voxel) ? meshLabels.applyAsInt(voxel) : imageLabels.applyAsInt(voxel);
    }

    /** Returns the other voxels. */
    private IntArrayList changeSimple(IntArrayList voxels, Task task) {
        IntArrayList others = new IntArrayList();
        int[] around = new int[27];
        for (int i = 0; i < voxels.size(); i++) {
            task.pollCancellation(i);
            int voxel = voxels.getInt(i);
            readAround(voxel, around);
            if (isSimple(around, imageLabels.applyAsInt(voxel)) && isSimple(around, meshLabels.applyAsInt(voxel))) {
                changed.set(voxel);
            } else {
                others.add(voxel);
            }
        }
        return others;
    }

    private void readAround(int voxel, int[] labels) {
        int[] steps = new int[9];
        for (int face = 0; face < Cube.FACES; face++) {
            int next = regions.getNeighbour(voxel, face);
            steps[3 * (face >> 1) + 2 * (face & 1)] = next < 0 ? 0 : next - voxel;
        }
        for (int i = 0; i < labels.length; i++) {
            int at = voxel + steps[i % 3] + steps[3 + i / 3 % 3] + steps[6 + i / 9];
            boolean isBeyond = (i % 3 != 1 && steps[i % 3] == 0)
                    || (i / 3 % 3 != 1 && steps[3 + i / 3 % 3] == 0)
                    || (i / 9 != 1 && steps[6 + i / 9] == 0);
            labels[i] = isBeyond ? TetComplex.OUTSIDE : getLabel(at);
        }
    }

    /** The background is what the labels leave, and has no topology of its own to keep. */
    private static boolean isSimple(int[] around, int label) {
        int neighbourhood = 0;
        for (int i = 0; i < around.length; i++) {
            neighbourhood |= (around[i] == label ? 1 : 0) << i;
        }
        return label == 0 || SimplePoints.isSimple(neighbourhood);
    }
}
