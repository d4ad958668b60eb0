package org.meshj.extract.marchingcubes;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.meshj.extract.Extraction;
import org.meshj.extract.Mesher;
import org.meshj.extract.PerLabelMeshing;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.region.SmoothIndicator;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/**
 * The isosurface as a closed, oriented manifold whose topology is exactly that of the trilinear interpolant.
 *
 * <p>Triangles are never of zero area, but can be thin. Labels are meshed one by one, so neighbours do not share walls.
 */
public final class MarchingCubes implements Mesher {
    @Override
    public Extraction extract(IsoVolume solid, Task task) {
        return Extraction.of(contour(solid, 1, task));
    }

    @Override
    public Extraction extract(LabelVolume labels, Task task) {
        return Extraction.of(PerLabelMeshing.meshLabels(
                labels,
                (label, indicator, own) -> contourParts(
                        indicator.computeParts(ContourVolumeFraction::new, own), label, labels.getGrid(), own),
                task));
    }

    /** Meshes only the components of a label that are one voxel thick, for a mesher that cannot resolve them. */
    public static Mesh meshPrisms(int label, SmoothIndicator indicator, Task task) {
        return contourParts(
                indicator.computePrisms(ContourVolumeFraction::new, task), label, indicator.getImageGrid(), task);
    }

    private static Mesh contourParts(List<IsoVolume> solids, int label, Grid image, Task task) {
        List<Mesh> parts =
                solids.stream().map(solid -> contour(solid, label, task)).collect(Collectors.toList());
        Mesh mesh = parts.size() == 1 ? parts.get(0) : Mesh.concatenate(Mesh.TRIANGLE, parts);
        calibrate(mesh.points(), image);
        return mesh;
    }

    private static Mesh contour(IsoVolume solid, int label, Task task) {
        int layers = solid.getGrid().nz() - 1;
        int slabs = Math.min(layers, task.getThreadCount() == 1 ? 1 : 4 * task.getThreadCount());
        IntUnaryOperator start = slab -> (int) ((long) layers * slab / slabs);
        SlicedContour contour = new SlicedContour(solid);
        SliceBits sets = new SliceBits(solid.getGrid());
        task.forEachWith("Marching cubes", slabs, () -> {
            SliceScanner sweep = new SliceScanner(solid, sets, contour);
            return slab -> sweep.addLayers(start.applyAsInt(slab), start.applyAsInt(slab + 1), task);
        });
        Mesh mesh = contour.allocateMesh(task);
        task.forEachWith("Joining triangles", slabs, () -> {
            ContourWriter writer = new ContourWriter(contour, mesh, label);
            return slab -> writer.writeLayers(start.applyAsInt(slab), start.applyAsInt(slab + 1), task);
        });
        return mesh;
    }

    /** From voxel indices to calibrated space. The layer beyond the image is halved: a label ends with its voxels. */
    private static void calibrate(double[] points, Grid grid) {
        for (int i = 0; i < points.length; i++) {
            double within = Math.max(0, Math.min(grid.getSize(i % 3) - 1, points[i]));
            points[i] = grid.getPosition(i % 3, (points[i] + within) / 2);
        }
    }
}
