package org.meshj.optimize.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.MoveConstraint;
import org.meshj.spatial.SelfIntersectionTracker;
import org.meshj.task.Task;

/**
 * Moves the boundary and interface vertices of a mesh, in place, until its facets fit a target surface and each
 * component has its target volume. The connectivity does not change.
 *
 * <p>Border caps stay in the sides of the box, no facet flips, and no self-intersection arises. A surface must be
 * closed. A volume mesh needs a constraint that keeps its elements positive, such as a {@link
 * org.meshj.optimize.MinQualityConstraint}. The constraints take precedence over the volumes.
 */
public final class VolumeCorrection {
    /** Relative to a component's volume. */
    private static final double TOLERANCE = 2e-4;

    /** Two iterations suffice unless constraints shorten steps, for which other vertices must then compensate. */
    private static final int MAX_ITERATIONS = 8;

    /** With the deferred constraints, each iteration needs an intersection search, which dominates the run time. */
    private static final int MAX_FINAL_ITERATIONS = 2;

    private final Mesh mesh;
    private final TargetSurface surface;
    private final boolean hasSharedInterfaces;
    private final List<MoveConstraint> constraints = new ArrayList<>();
    private final List<MoveConstraint> deferredConstraints = new ArrayList<>();
    private final BitSet fixedVertices = new BitSet();
    private VertexBounds bounds = VertexBounds.UNBOUNDED;
    private @Nullable MoveConstraint intersectionConstraint;
    private @Nullable CellFaces faces;

    /** The mesh is in the coordinates of the surface, whose unit is the same on all axes. */
    public VolumeCorrection(Mesh mesh, TargetSurface surface) {
        this(mesh, surface, false);
    }

    private VolumeCorrection(Mesh mesh, TargetSurface surface, boolean hasSharedInterfaces) {
        this.mesh = mesh;
        this.surface = surface;
        this.hasSharedInterfaces = hasSharedInterfaces;
    }

    /**
     * For labels that share their interfaces. Both meshes have the same labels, and each triangle once, with its normal
     * pointing from its label to its outer label. The components are whole labels.
     */
    public static VolumeCorrection ofInterfaces(Mesh coarse, Mesh fine, double[] box, Task task) {
        return new VolumeCorrection(coarse, new TriangleTargetSurface(fine, box, task), true);
    }

    /** Constraints are evaluated in the order in which they are added, so add the cheap ones first. */
    public VolumeCorrection addConstraint(MoveConstraint constraint) {
        constraints.add(constraint);
        return this;
    }

    /** Adds an expensive constraint that is rarely violated. It is first evaluated after the volumes have converged. */
    public VolumeCorrection addDeferredConstraint(MoveConstraint constraint) {
        deferredConstraints.add(constraint);
        return this;
    }

    /** Replaces the default search for self-intersections, for a caller that already has a spatial index. */
    public VolumeCorrection setIntersectionConstraint(MoveConstraint constraint) {
        intersectionConstraint = constraint;
        return this;
    }

    /** For a caller that already has the face adjacency of a volume mesh. */
    public VolumeCorrection setFaceAdjacency(CellFaces adjacency) {
        faces = adjacency;
        return this;
    }

    public VolumeCorrection fixVertices(BitSet vertices) {
        fixedVertices.or(vertices);
        return this;
    }

    public VolumeCorrection setVertexBounds(VertexBounds vertexBounds) {
        bounds = vertexBounds;
        return this;
    }

    /** Moves the vertices. After a cancellation, their positions are undefined. */
    public void run(Task task) {
        ComponentFacets facets = extractFacets(task);
        FacetVertices vertices = facets.localVertices;
        VertexMotionLimits limits = new VertexMotionLimits(
                facets,
                surface.getBox(),
                vertices.toLocalVertices(fixedVertices),
                vertices.toLocalBounds(bounds),
                task);
        ConstrainedMotion motion =
                new ConstrainedMotion(facets.points, limits, prepareConstraints(constraints, vertices), task);
        List<MoveConstraint> deferred = prepareConstraints(deferredConstraints, vertices);
        motion.applySteps(SurfaceFit.computeSteps(facets, surface, limits, task));
        TargetVolumes targets = new TargetVolumes(facets, surface, task);
        double[] tolerances = Arrays.stream(targets.volumes)
                .map(volume -> TOLERANCE * Math.abs(volume))
                .toArray();
        VolumeSolver solver = new VolumeSolver(facets.points.length / 3, () -> facets, motion);
        solver.solve(targets.sides, targets.volumes, tolerances, MAX_ITERATIONS, task);
        deferred.add(
                intersectionConstraint != null
                        ? vertices.toLocalConstraint(intersectionConstraint)
                        : createIntersectionConstraint(facets, task));
        if (motion.enforceConstraints(deferred)) {
            solver.solve(targets.sides, targets.volumes, tolerances, MAX_FINAL_ITERATIONS, task);
        }
        vertices.copyAllToMesh();
    }

    private ComponentFacets extractFacets(Task task) {
        if (mesh.corners() == Mesh.TRIANGLE) {
            return hasSharedInterfaces ? ComponentFacets.ofInterfaces(mesh) : ComponentFacets.ofSurface(mesh, task);
        }
        return ComponentFacets.ofVolumeMesh(
                mesh, faces != null ? faces : new CellFaces(mesh, task.withoutProgress()), task);
    }

    private static List<MoveConstraint> prepareConstraints(
            List<MoveConstraint> meshConstraints, FacetVertices vertices) {
        List<MoveConstraint> local = new ArrayList<>();
        for (MoveConstraint constraint : meshConstraints) {
            constraint.setMovableVertices(vertices.copyAllToMesh());
            local.add(vertices.toLocalConstraint(constraint));
        }
        return local;
    }

    /** While the elements of a volume mesh stay positive, only its boundary surface can intersect itself. */
    private MoveConstraint createIntersectionConstraint(ComponentFacets facets, Task task) {
        int[] triangles = IntStream.range(0, facets.triangles.length)
                .filter(corner -> facets.isInFirstTriangulation(corner / 3)
                        && (hasSharedInterfaces || facets.getComponent(corner / 3 * 2 + 1) == ComponentFacets.OUTSIDE))
                .map(corner -> facets.triangles[corner])
                .toArray();
        return new SelfIntersectionTracker(facets.points, triangles, 1, task)::markInvalidVertices;
    }
}
