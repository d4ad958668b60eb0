package org.meshj.extract.delaunay.topology;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.PlaneReader;
import org.meshj.image.region.Regions;
import org.meshj.task.Task;
import org.meshj.topology.CellTopology;
import org.meshj.topology.TrilinearCell;
import org.meshj.topology.UnionFind;
import org.meshj.topology.VoxelComponents;

/**
 * The topology that the labels should have. Labelled voxels connect through faces only. In a gray stack, saddles of the
 * interpolant can also join voxels across a cube.
 */
public final class ImageTopology {
    /** Outside at any isovalue. A cap has the topology of the border's voxels, whatever lies beyond them. */
    private static final float BEYOND = -Float.MAX_VALUE;

    /** A bit for each corner at a cube's low end in x. */
    private static final int LOW_CORNERS = 0b01010101;

    final Regions regions;

    /** The cubes in which the isosurface may not be that of the voxels. */
    private final Long2ObjectOpenHashMap<CellTopology> saddles = new Long2ObjectOpenHashMap<>();

    private final BitSet atSaddle = new BitSet();
    private final int[] objectOfPiece;

    private ImageTopology(Regions regions) {
        this.regions = regions;
        objectOfPiece = new int[regions.getComponents().getCount()];
    }

    public static ImageTopology ofLabels(Regions regions) {
        return new ImageTopology(regions).nameObjects();
    }

    /** The values are read again, since the regions have raised those of faint specks. */
    public static ImageTopology ofIsosurface(Regions regions, IsoVolume solid, Task task) {
        ImageTopology topology = new ImageTopology(regions);
        Grid grid = solid.getGrid();
        double[] corner = new double[3];
        regions.calibratePoints(corner);
        int[] first = new int[3];
        Arrays.setAll(first, axis -> (int) Math.round(grid.getIndex(axis, corner[axis])));
        PlaneReader<float[]> reader = solid.getValues().createReader();
        float[] plane = new float[grid.getPlaneSize()];
        int width = regions.getSize(0) + 2;
        float[][] framed = new float[2][width * (regions.getSize(1) + 2)];
        Arrays.fill(framed[1], BEYOND);
        for (int z = 0; z <= regions.getSize(2); z++) {
            task.reportProgress("Finding saddles", (double) z / regions.getSize(2));
            Arrays.fill(framed[z % 2], BEYOND);
            if (z < regions.getSize(2)) {
                reader.read(first[2] + z, plane);
                for (int y = 0; y < regions.getSize(1); y++) {
                    System.arraycopy(
                            plane,
                            (first[1] + y) * grid.nx() + first[0],
                            framed[z % 2],
                            (y + 1) * width + 1,
                            width - 2);
                }
            }
            topology.scanLayer(z - 1, solid.getLevel(), framed[(z + 1) % 2], framed[z % 2]);
        }
        return topology.nameObjects();
    }

    /** The planes below and above the layer of cubes have a frame of one voxel. */
    private void scanLayer(int z, double level, float[] below, float[] above) {
        int width = regions.getSize(0) + 2;
        int inside = 0;
        for (int at = 0; at < below.length - width - 1; at++) {
            inside = ((inside >> 1) & LOW_CORNERS)
                    | (below[at + 1] >= level ? 1 << 1 : 0)
                    | (below[at + 1 + width] >= level ? 1 << 3 : 0)
                    | (above[at + 1] >= level ? 1 << 5 : 0)
                    | (above[at + 1 + width] >= level ? 1 << 7 : 0);
            if (inside != 0 && !CellTopology.of(inside, 0).isSimple()) {
                double[] values = new double[Cube.CORNERS];
                for (int corner = 0; corner < Cube.CORNERS; corner++) {
                    float[] plane = Cube.getCoordinate(corner, 2) == 0 ? below : above;
                    values[corner] =
                            plane[at + Cube.getCoordinate(corner, 1) * width + Cube.getCoordinate(corner, 0)] - level;
                }
                saddles.put(
                        PerturbedVoxelCentres.packCube(at % width - 1, at / width - 1, z),
                        TrilinearCell.classify(values));
            }
        }
    }

    private ImageTopology nameObjects() {
        VoxelComponents pieces = regions.getComponents();
        UnionFind joined = new UnionFind(pieces.getCount());
        for (long cube : saddles.keySet().toLongArray()) {
            CellTopology surface = saddles.get(cube);
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                int voxel = voxelAt(cube, corner);
                if (voxel >= 0) {
                    atSaddle.set(voxel);
                }
                for (int other = 0; other < corner && surface.isInside(corner); other++) {
                    if (surface.areConnected(corner, other)) {
                        joined.union(pieces.getComponent(voxel), pieces.getComponent(voxelAt(cube, other)));
                    }
                }
            }
        }
        Arrays.setAll(objectOfPiece, piece -> pieces.getLabel(piece) == 0 ? 0 : joined.find(piece) + 1);
        return this;
    }

    /** Whether a voxel's value counts, and not only its label. */
    boolean isAtSaddle(int voxel) {
        return atSaddle.get(voxel);
    }

    /** The morph must have left the voxels at saddles alone. */
    int computeEulerTerm(long cube, int object, HomotopicDeformation morph) {
        int inside = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            int voxel = voxelAt(cube, corner);
            inside |= voxel >= 0 && morph.getLabel(voxel) == object ? 1 << corner : 0;
        }
        CellTopology saddle = saddles.get(cube);
        return saddle == null ? CubeEulerTerms.ofVoxels(inside) : CubeEulerTerms.ofIsosurface(inside, saddle);
    }

    /** The connected solid that a voxel is in: one more than the number of one of its pieces, or 0. */
    int getObject(int voxel) {
        return objectOfPiece[regions.getComponents().getComponent(voxel)];
    }

    /** The object that has the nearest of a label's voxels around a point, or 0. */
    int findNearestObject(double[] point, int label) {
        long cube = PerturbedVoxelCentres.packCube(
                (int) Math.floor(point[0] / regions.getSpacing(0)),
                (int) Math.floor(point[1] / regions.getSpacing(1)),
                (int) Math.floor(point[2] / regions.getSpacing(2)));
        double[] centre = new double[3];
        double least = Double.POSITIVE_INFINITY;
        int object = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            int voxel = voxelAt(cube, corner);
            if (voxel >= 0 && regions.getLabel(voxel) == label) {
                regions.getCentre(voxel, centre);
                if (Points.computeDistance(point, centre) < least) {
                    least = Points.computeDistance(point, centre);
                    object = getObject(voxel);
                }
            }
        }
        return object;
    }

    /** Or -1 beyond the box. */
    private int voxelAt(long cube, int corner) {
        int x = PerturbedVoxelCentres.unpackIndex(cube, 0) + Cube.getCoordinate(corner, 0);
        int y = PerturbedVoxelCentres.unpackIndex(cube, 1) + Cube.getCoordinate(corner, 1);
        int z = PerturbedVoxelCentres.unpackIndex(cube, 2) + Cube.getCoordinate(corner, 2);
        boolean isBeyond =
                (x | y | z) < 0 || x >= regions.getSize(0) || y >= regions.getSize(1) || z >= regions.getSize(2);
        return isBeyond ? -1 : (z * regions.getSize(1) + y) * regions.getSize(0) + x;
    }
}
