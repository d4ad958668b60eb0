package org.meshj.image.region;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/**
 * The cells whose corners differ in label: all that an interface passes through.
 *
 * <p>Cell {@code i} of an axis lies between the voxels {@code i - 1} and {@code i}. The first and last reach beyond the
 * outermost centres, and repeat them.
 */
final class InterfaceCells {
    private final Regions regions;
    private final VoxelComponents pieces;

    /** For each layer, the cells' places in it, rising. */
    private final int[][] layers;

    private final int width;

    InterfaceCells(Regions regions, Task task) {
        this.regions = regions;
        pieces = regions.getComponents();
        width = regions.getSize(0) + 1;
        layers = new int[regions.getSize(2) + 1][];
        task.forEach("Finding interfaces", layers.length, z -> layers[z] = find(z));
    }

    private InterfaceCells(InterfaceCells all) {
        regions = all.regions;
        pieces = all.pieces;
        width = all.width;
        layers = new int[all.layers.length][];
    }

    /** Those with a corner in some pieces. */
    InterfaceCells selectCells(IntPredicate isChosen, Task task) {
        InterfaceCells some = new InterfaceCells(this);
        task.withoutProgress().forEach("Finding interfaces", layers.length, z -> {
            Cursor cell = new Cursor();
            IntArrayList found = new IntArrayList();
            for (int place : layers[z]) {
                cell.locate(place, z);
                if (cell.hasCornerIn(isChosen)) {
                    found.add(place);
                }
            }
            some.layers[z] = found.toIntArray();
        });
        return some;
    }

    int getLayerCount() {
        return layers.length;
    }

    int[] getLayer(int z) {
        return layers[z];
    }

    /** The voxels that are a corner of one. No other voxel's weight moves an interface. */
    BitSet findCornerVoxels(Task task) {
        BitSet corners = new BitSet(regions.getVoxelCount());
        Cursor cell = new Cursor();
        for (int z = 0; z < layers.length; z++) {
            task.checkCancelled();
            for (int place : layers[z]) {
                cell.locate(place, z);
                for (int voxel : cell.voxels) {
                    corners.set(voxel);
                }
            }
        }
        return corners;
    }

    private int[] find(int z) {
        IntArrayList found = new IntArrayList();
        for (int y = 0; y <= regions.getSize(1); y++) {
            int first = offset(1, y - 1) + offset(2, z - 1);
            int second = offset(1, y) + offset(2, z - 1);
            int third = offset(1, y - 1) + offset(2, z);
            int fourth = offset(1, y) + offset(2, z);
            // The piece that four voxels across the row share, or -1.
            int previous = pieces.getComponent(first);
            for (int x = 0; x < width - 1; x++) {
                int piece = pieces.getComponent(first + x);
                int differences = (piece ^ pieces.getComponent(second + x))
                        | (piece ^ pieces.getComponent(third + x))
                        | (piece ^ pieces.getComponent(fourth + x));
                if ((differences | (piece ^ previous)) != 0) {
                    found.add(y * width + x);
                }
                previous = differences == 0 ? piece : -1;
            }
            if (previous < 0) {
                found.add(y * width + width - 1);
            }
        }
        return found.toIntArray();
    }

    private int offset(int axis, int index) {
        return Math.max(0, Math.min(regions.getSize(axis) - 1, index)) * regions.getStride(axis);
    }

    /** One cell at a time, for one thread. */
    final class Cursor {
        final int[] voxels = new int[Cube.CORNERS];
        final int[] cornerComponents = new int[Cube.CORNERS];
        final int[] labels = new int[Cube.CORNERS];
        final double[] weights = new double[Cube.CORNERS];
        int x;
        int y;
        private double volume;

        void loadCell(int place, int layer) {
            locate(place, layer);
            loadCorners();
            int prismCorner = regions.getPrisms().findPrismCorner(cornerComponents);
            if (prismCorner >= 0) {
                cropToPrism(prismCorner);
                loadCorners();
            }
        }

        private void loadCorners() {
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                cornerComponents[corner] = pieces.getComponent(voxels[corner]);
                labels[corner] = pieces.getLabel(cornerComponents[corner]);
                weights[corner] = regions.getWeight(voxels[corner]);
            }
        }

        /** Along each axis of a prism, keeps the half of the cell that it occupies, where the weights are constant. */
        private void cropToPrism(int prismCorner) {
            int axes = regions.getPrisms().getAxes(cornerComponents[prismCorner]);
            for (int bit = 1; bit < Cube.CORNERS; bit *= 2) {
                volume /= (axes & bit) != 0 && voxels[0] != voxels[bit] ? 2 : 1;
            }
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                voxels[corner] = voxels[(corner & ~axes) | (prismCorner & axes)];
            }
        }

        /** A bit for each corner that has a label. */
        int getCornerMask(int label) {
            int corners = 0;
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                corners |= labels[corner] == label ? 1 << corner : 0;
            }
            return corners;
        }

        /** The cell's volume within the regions' box, in voxels. */
        double getVolume() {
            return volume;
        }

        private boolean hasCornerIn(IntPredicate isChosen) {
            for (int voxel : voxels) {
                if (isChosen.test(pieces.getComponent(voxel))) {
                    return true;
                }
            }
            return false;
        }

        private double extent(int axis, int index) {
            return index == 0 || index == regions.getSize(axis) ? regions.getOverhang() : 1;
        }

        private void locate(int place, int layer) {
            y = place / width;
            x = place - y * width;
            volume = extent(0, x) * extent(1, y) * extent(2, layer);
            for (int corner = 0; corner < Cube.CORNERS; corner += 2) {
                int row = offset(1, y - 1 + Cube.getCoordinate(corner, 1))
                        + offset(2, layer - 1 + Cube.getCoordinate(corner, 2));
                voxels[corner] = row + Math.max(0, x - 1);
                voxels[corner + 1] = row + Math.min(width - 2, x);
            }
        }
    }
}
