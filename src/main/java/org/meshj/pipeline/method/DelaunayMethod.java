package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.CELL_SIZE;
import static org.meshj.pipeline.method.MethodKeys.LABEL_SIZES;
import static org.meshj.pipeline.method.MethodKeys.SIZE;

import java.util.Map;
import java.util.TreeMap;
import org.meshj.extract.Mesher;
import org.meshj.extract.delaunay.Delaunay;
import org.meshj.extract.delaunay.DelaunaySizes;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.task.Numbers;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;

/** Tetrahedra with bounded angles, by Delaunay refinement. */
final class DelaunayMethod extends MeshingMethod {
    DelaunayMethod() {
        super(
                "delaunay",
                Mesh.TETRAHEDRON,
                LabelContact.SHARED_INTERFACE,
                SIZE.withAutoRule("follows the objects"),
                CELL_SIZE,
                LABEL_SIZES);
    }

    @Override
    String getPurpose() {
        return "For solvers: well-shaped tetrahedra, for any number of labels.";
    }

    @Override
    Mesher createMesher(MeshingRequest request) {
        DelaunaySizes wanted = DelaunaySizes.chooseSizes(
                request.getOrDefault(SIZE, 0.0),
                request.getOrDefault(CELL_SIZE, 0.0),
                sizesOfMeshedLabels(request),
                request.getLabelStatistics());
        DelaunaySizes sizes = wanted.fitToHeap(!request.hasValue(SIZE), request.getLabelStatistics());
        if (!request.hasValue(SIZE)) {
            request.task.log("Chose " + sizes.formatKeys() + ".");
        }
        if (sizes.getSurfaceSpacing() > wanted.getSurfaceSpacing()) {
            request.task.warn("For lack of memory, the mesh is coarser than the size="
                    + Numbers.formatExact(wanted.getSurfaceSpacing())
                    + " that this image calls for. To get the same mesh on any machine, give method=delaunay "
                    + sizes.formatKeys() + ".");
        }
        request.resolveKey(SIZE, sizes.getSurfaceSpacing());
        request.resolveKey(CELL_SIZE, sizes.getCellSize());
        return new Delaunay(sizes, request.getLabelStatistics());
    }

    @Override
    Guarantees getGuarantees(MeshingRequest request) {
        Guarantees promises = Guarantees.NONE
                .withMinimum("min_dihedral", Delaunay.MIN_DIHEDRAL_ANGLE)
                .withMaximum("max_dihedral", 150)
                .withExactTopology()
                .withMaximum(Check.DISTANCE, greatestDistance(request));
        // The voxels of labels may themselves touch along an edge.
        return request.isLabels ? promises : promises.withZeroLimit(Check.PINCHES);
    }

    /** A smooth surface is within a diagonal of the voxels, and a thin part ends less than a spacing short. */
    private static double greatestDistance(MeshingRequest request) {
        DelaunaySizes sizes = DelaunaySizes.chooseSizes(
                request.get(SIZE), request.get(CELL_SIZE), request.get(LABEL_SIZES), request.getLabelStatistics());
        Grid grid = request.grid;
        return Points.length(new double[] {grid.getSpacing(0), grid.getSpacing(1), grid.getSpacing(2)})
                + sizes.getMaxSpacing();
    }

    private static Map<Integer, Double> sizesOfMeshedLabels(MeshingRequest request) {
        Map<Integer, Double> known = new TreeMap<>();
        request.get(LABEL_SIZES).forEach((label, length) -> {
            if (request.getLabelStatistics().getVolume(label) > 0) {
                known.put(label, length);
            } else {
                request.task.warn("label_sizes has no effect on label " + label
                        + (label == 0 ? ", which is the background." : ", which is not among the meshed labels."));
            }
        });
        return request.resolveKey(LABEL_SIZES, known);
    }
}
