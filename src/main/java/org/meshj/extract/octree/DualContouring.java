package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.meshj.extract.Extraction;
import org.meshj.extract.Mesher;
import org.meshj.extract.PerLabelMeshing;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.region.SmoothIndicator;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.volume.VolumeCorrection;
import org.meshj.task.Task;

/**
 * An adaptive surface with sharp edges: a closed, oriented manifold with the topology of the trilinear interpolant,
 * which does not pass through itself.
 *
 * <p>Triangles can be thin. Labels are meshed one by one.
 */
public final class DualContouring implements Mesher {
    /** Of the tolerance, for the distances that are sampled. */
    private static final double SHARE = 0.85;

    private final OctreeTolerances tolerances;

    private final PerLabelMeshing.LabelMesher prismMesher;

    /**
     * {@code prismMesher} takes a label's components that are one voxel thick: one vertex per cell cannot bound them.
     */
    public DualContouring(OctreeTolerances tolerances, PerLabelMeshing.LabelMesher prismMesher) {
        this.prismMesher = prismMesher;
        this.tolerances = tolerances;
    }

    @Override
    public Extraction extract(IsoVolume solid, Task task) {
        OctreeCache octrees = new OctreeCache();
        return octrees.attachTo(Extraction.of(octrees.applyToOctree(
                solid, new Lattice(solid.getGrid()), finest -> surfaceOf(finest, 1, task), task)));
    }

    @Override
    public Extraction extract(LabelVolume labels, Task task) {
        OctreeCache octrees = new OctreeCache();
        return octrees.attachTo(Extraction.of(PerLabelMeshing.meshLabels(
                labels,
                (label, indicator, own) -> {
                    SmoothIndicator.SmoothPart smooth = indicator.computeSmoothPart(own);
                    List<Mesh> parts = new ArrayList<>();
                    if (smooth.solid != null) {
                        parts.add(octrees.applyToOctree(
                                smooth.solid, labels, finest -> surfaceOf(finest, label, own), own));
                    }
                    if (smooth.omitsPrisms) {
                        parts.add(prismMesher.meshLabel(label, indicator, own));
                    }
                    return Mesh.concatenate(Mesh.TRIANGLE, parts);
                },
                task)));
    }

    /** Untangling moves vertices. Where that takes the surface too far, leaves are split, and it starts again. */
    private Mesh surfaceOf(FinestContour finest, int label, Task task) {
        Lattice lattice = finest.tree.lattice;
        ContourDeviationCheck check = new ContourDeviationCheck(finest, tolerances, SHARE, task);
        LeafSelection selection = new LeafSelection(finest, tolerances, check, task);
        while (true) {
            LeafContour contour = selection.selectLeaves();
            Mesh all = trianglesOf(contour, label, task);
            LatticeIntersectionConstraint crossings =
                    new LatticeIntersectionConstraint(all.points(), all.cells(), lattice, task);
            BitSet moved = ContourUntangling.untangleSurface(
                    all, contour.copyWithLeafCenters(all.points()), lattice, crossings, task);
            contour.copyPositionsFrom(all.points());
            if (!selection.splitViolatingLeaves(contour, moved)) {
                straddle(all, finest, new ContourDistanceConstraint(contour, all.points(), check), crossings, task);
                Mesh mesh = all.withoutCells(new BitSet());
                lattice.calibratePoints(mesh.points());
                return mesh;
            }
        }
    }

    private static void straddle(
            Mesh mesh,
            FinestContour finest,
            ContourDistanceConstraint guard,
            LatticeIntersectionConstraint crossings,
            Task task) {
        BitSet held = guard.getFixedVertices();
        if (held.cardinality() < mesh.vertexCount()) {
            InterpolantSurface surface = new InterpolantSurface(finest, task);
            new VolumeCorrection(mesh, surface)
                    .fixVertices(held)
                    .fixVertices(surface.findCreaseVertices(mesh.points()))
                    .addDeferredConstraint(guard)
                    .setIntersectionConstraint(crossings)
                    .run(task);
        }
    }

    /** The contour's vertices come first. */
    private static Mesh trianglesOf(LeafContour contour, int label, Task task) {
        LeafTetrahedralization caps = new LeafTetrahedralization(contour, true, task);
        IntArrayList triangles = caps.cells;
        int[] quads = contour.quads.elements();
        for (int at = 0; at < contour.quads.size(); at += 4) {
            triangles.addElements(triangles.size(), quads, at, 3);
            if (quads[at + 2] != quads[at + 3]) {
                triangles.addElements(triangles.size(), quads, at + 2, 2);
                triangles.add(quads[at]);
            }
            for (int i = 0; i < 4; i++) {
                int from = quads[at + i];
                int to = quads[at + ((i + 1) & 3)];
                if (contour.sidesOfVertex.getInt(from) != 0 && contour.sidesOfVertex.getInt(to) != 0) {
                    triangles.addAll(IntArrayList.of(to, from, caps.getApexVertex(LeafContour.getQuad(at))));
                }
            }
        }
        int[] labels = new int[triangles.size() / 3];
        Arrays.fill(labels, label);
        return new Mesh(Mesh.TRIANGLE, caps.points.toDoubleArray(), triangles.toIntArray(), labels);
    }
}
