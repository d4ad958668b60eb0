package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.REFINE;
import static org.meshj.pipeline.method.MethodKeys.UNIFORM;
import static org.meshj.pipeline.method.MethodKeys.UPPER_ERROR;

import org.meshj.extract.Mesher;
import org.meshj.extract.octree.OctreeTetrahedra;
import org.meshj.mesh.Mesh;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;

/** Tetrahedra that fill an isovolume or an interval, from an octree. */
final class OctreeMethod extends MeshingMethod {
    OctreeMethod() {
        super("octree", Mesh.TETRAHEDRON, LabelContact.UNION, OctreeKeys.ERROR_KEY, UPPER_ERROR, UNIFORM, REFINE);
    }

    @Override
    String getPurpose() {
        return "For sharp edges, and for the shell between two values. Labels become one solid.";
    }

    @Override
    Mesher createMesher(MeshingRequest request) {
        return new OctreeTetrahedra(OctreeKeys.resolveTolerances(request));
    }

    @Override
    Guarantees getGuarantees(MeshingRequest request) {
        return OctreeKeys.getGuarantees(request)
                .withZeroLimit(Check.PINCHES)
                .withMinimum("min_dihedral", OctreeTetrahedra.MIN_DIHEDRAL_ANGLE)
                .withMinimum("joe_liu", 0.02)
                .withMaximum("edge_ratio", 8.5);
    }

    @Override
    public boolean resolvesThinIntervals() {
        return true;
    }
}
