package org.meshj.extract.adaptive;

import static org.meshj.geometry.Triangles.getCorner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Angles;
import org.meshj.geometry.Points;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.task.Task;

/**
 * Edits the finest level at its badly shaped triangles. Disks leave flat ones where their radii change, and below a
 * voxel the graph is too uneven for them.
 */
final class TriangleShapeOptimizer {
    /** The sine of the least angle that is left alone. */
    static final double TARGET_MIN_SINE = Angles.computeSine(25);

    /** Later sweeps only look around the edits of the last, and few are left by then. */
    private static final int SWEEPS = 10;

    /** An edit must take away this share of its cavity's badness. */
    private static final double LEAST_GAIN = 0.05;

    /** Cosines between the normals at an edge: as sharp as it may become at first, and as a last resort. */
    private static final double BLUNT = -0.5;

    private static final double SHARP = -0.95;

    private final FanSurface edited;
    private final EditableMesh mesh;
    private final FanReplacement guard;
    private final ApexSearch apexes;
    private final AdaptiveConstraints constraints;
    private final double share;
    private final int published;

    /** A fan, and the badness that it takes away. */
    private static final class Candidate {
        final TriangleFan fan;
        final double gain;

        Candidate(TriangleFan fan, double gain) {
            this.fan = fan;
            this.gain = gain;
        }
    }

    /** The first vertices are published, and stay. The label has a share of those that the constraints count. */
    TriangleShapeOptimizer(
            FanSurface edited,
            Isosurface surface,
            FanReplacement guard,
            AdaptiveConstraints constraints,
            double share,
            int published) {
        this.edited = edited;
        mesh = edited.mesh;
        this.guard = guard;
        this.constraints = constraints;
        this.share = share;
        this.published = published;
        apexes = new ApexSearch(mesh, surface);
    }

    /** Vertices leave the isosurface, within the error, only where nothing else has helped. */
    void run(Task task) {
        polish(false, task);
        polish(true, task);
    }

    private void polish(boolean isLastResort, Task task) {
        BitSet pending = new BitSet();
        pending.set(0, mesh.getTriangleCount());
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int triangle = pending.nextSetBit(0); triangle >= 0; triangle = pending.nextSetBit(triangle + 1)) {
                pending.clear(triangle);
                if (!mesh.isRemoved(triangle) && isBad(triangle)) {
                    task.checkCancelled();
                    for (int made : improve(triangle, isLastResort)) {
                        for (int corner = 3 * made; corner < 3 * made + 3; corner++) {
                            Arrays.stream(TriangleCavity.atVertex(mesh, corner).triangles)
                                    .forEach(pending::set);
                        }
                    }
                }
            }
        }
    }

    /** Edits could undo what a metric has asked for, so with one, they are only made for the aspect. */
    private boolean isBad(int triangle) {
        int a = mesh.getVertex(triangle, 0);
        int b = mesh.getVertex(triangle, 1);
        int c = mesh.getVertex(triangle, 2);
        return constraints.metric == null
                ? Points.computeMinSine(mesh.getPoints(), a, b, c) < TARGET_MIN_SINE
                : Points.computeEdgeRatio(mesh.getPoints(), a, b, c) < DiskRefinement.MIN_ASPECT_RATIO;
    }

    /** Builds the best fan that the guard allows, and returns its triangles. */
    private int[] improve(int triangle, boolean isLastResort) {
        List<TriangleCavity> cavities = new ArrayList<>();
        List<TriangleFan> fans = new ArrayList<>();
        for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
            TriangleCavity edge = TriangleCavity.atEdge(mesh, corner);
            cavities.add(edge);
            fans.add(new TriangleFan(edge, 1));
            if (mesh.getCornerVertex(corner) >= published) {
                TriangleCavity star = TriangleCavity.atVertex(mesh, corner);
                cavities.add(star);
                fans.add(new TriangleFan(star, 0));
                fans.add(new TriangleFan(star, 1));
            }
        }
        cavities.forEach(cavity -> fans.addAll(apexes.proposeFans(cavity, false)));
        int[] made = buildBest(fans, isLastResort ? SHARP : BLUNT);
        if (made.length == 0 && isLastResort) {
            fans.clear();
            cavities.forEach(cavity -> fans.addAll(apexes.proposeFans(cavity, true)));
            made = buildBest(fans, SHARP);
        }
        return made;
    }

    private int[] buildBest(List<TriangleFan> fans, double sharp) {
        List<Candidate> offers = new ArrayList<>();
        fans.forEach(fan -> offer(fan, offers));
        offers.sort(Comparator.comparingDouble(offer -> -offer.gain));
        int[] made = new int[0];
        for (int i = 0; i < offers.size() && made.length == 0; i++) {
            made = guard.tryReplace(offers.get(i).fan, sharp);
        }
        return made;
    }

    private void offer(TriangleFan fan, List<Candidate> offers) {
        int[] old = new int[3 * fan.cavity.triangles.length];
        Arrays.setAll(old, i -> mesh.getVertex(fan.cavity.triangles[i / 3], i % 3));
        int[] made = fan.createTriangles();
        double before = TriangleShapePenalty.of(mesh.getPoints(), old);
        double gain = before - TriangleShapePenalty.of(mesh.getPoints(), made);
        if (gain > LEAST_GAIN * before
                && leastAspect(made) >= Math.min(DiskRefinement.MIN_ASPECT_RATIO, leastAspect(old))
                && meetsConstraints(fan, made)) {
            offers.add(new Candidate(fan, gain));
        }
    }

    private double leastAspect(int[] cells) {
        double least = 1;
        for (int at = 0; at < cells.length; at += 3) {
            least = Math.min(least, Points.computeEdgeRatio(mesh.getPoints(), cells[at], cells[at + 1], cells[at + 2]));
        }
        return least;
    }

    private boolean meetsConstraints(TriangleFan fan, int[] made) {
        for (int triangle = fan.isClosed() ? 0 : 1; triangle < fan.size(); triangle++) {
            double spoke =
                    Math.sqrt(Points.computeSquaredDistance(mesh.getPoints(), made[0], made[getCorner(triangle, 1)]));
            if (spoke < constraints.minEdge || (constraints.maxEdge > 0 && spoke > constraints.maxEdge)) {
                return false;
            }
        }
        int vertices = edited.getLiveVertexCount() + fan.getAddedVertexCount();
        return fan.getAddedVertexCount() < 0
                ? vertices >= share * constraints.minVertices
                : fan.getAddedVertexCount() == 0
                        || constraints.maxVertices == 0
                        || vertices <= share * constraints.maxVertices;
    }
}
