package org.meshj.extract.delaunay;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getFace;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import org.meshj.geometry.Circumcentres;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/**
 * Section 3.2 of the paper: inserts the circumcentres of poor cells, worst first, and keeps the facets between labels
 * on the surface. Beyond the paper, facets that stray from the surface are refined too.
 */
final class CellRefinement implements BlockRefinement.Rules {
    /** The greatest ratio of circumradius to shortest edge. */
    private static final double POOR_RATIO = 1.7;

    /** As shares of δ: how far a facet may be from the surface, and the least radius that is refined for that. */
    private static final double STRAY = 0.17;

    private static final double FINEST = 0.45;

    /** The greatest radius of a facet, as a share of δ. */
    private static final double WIDEST = 1.2;

    /** A circumcentre keeps this share of the shortest edge from all vertices, so refinement does not feed itself. */
    private static final double APART = 0.8;

    /** Bits of a squared ratio that are ignored: among ratios within 6 %, cells go by their place in memory. */
    private static final int ROUGHLY = 20;

    private final RegionSampler sampler;
    private final TetComplex cells;
    private final DelaunayTriangulation triangulation;
    private final SizingField spacing;

    /** Each entry has the bits of a cell's negated badness, then the cell. */
    private final LongHeapPriorityQueue poor = new LongHeapPriorityQueue();

    private final IntArrayList star = new IntArrayList();
    private int steps;

    CellRefinement(RegionSampler sampler) {
        this.sampler = sampler;
        cells = sampler.cells;
        triangulation = sampler.triangulation;
        spacing = sampler.spacing;
    }

    /** Refines the facets of all new cells, until none needs it. */
    void refineFacets(Task task) {
        for (int cell = sampler.pollPendingCell(); cell != TetComplex.NONE; cell = sampler.pollPendingCell()) {
            task.pollCancellation(++steps << 2);
            examineCell(cell);
        }
    }

    /** Makes the poor cells fresh again, for others to refine. */
    void requeuePoorCells() {
        for (int cell = pollDeferredCell(); cell != TetComplex.NONE; cell = pollDeferredCell()) {
            sampler.requeueCell(cell);
        }
    }

    @Override
    public void examineCell(int cell) {
        if (!refineFacetOf(cell) && cells.getLabel(cell) != 0) {
            long entry = entryOf(cell);
            if (entry != 0) {
                poor.enqueue(entry);
            }
        }
    }

    /** The poorest cell. */
    @Override
    public int pollDeferredCell() {
        while (!poor.isEmpty()) {
            long entry = poor.dequeueLong();
            int cell = (int) entry;
            if (cells.isInside(cell)
                    && cells.getLabel(cell) != 0
                    && !sampler.isPending(cell)
                    && entryOf(cell) == entry) {
                return cell;
            }
        }
        return TetComplex.NONE;
    }

    /** Refines the widest facet at some corners of one vertex, if its radius is above the given one. */
    boolean refineWidestFacet(IntArrayList corners, double finest) {
        int widest = TetComplex.NONE;
        double greatest = finest;
        for (int i = 0; i < 3 * corners.size(); i++) {
            int face = getSibling(corners.getInt(i / 3), 1 + i % 3);
            double radius =
                    isRestricted(face) && face < cells.getOppositeFace(face) ? radiusOf(face, surfacePointOf(face)) : 0;
            widest = radius > greatest ? face : widest;
            greatest = Math.max(greatest, radius);
        }
        return widest != TetComplex.NONE && insertSurfacePoint(widest, surfacePointOf(widest));
    }

    /** A cell's place in the queue, or 0 if it is good enough.  */
    private long entryOf(int cell) {
        double squaredRadius = triangulation.computeCircumcenter(cell, new double[3]);
        double ratio = squaredRadius / squaredShortestEdge(cell);
        boolean isPoor = ratio > POOR_RATIO * POOR_RATIO
                || squaredRadius > spacing.maxRadius * spacing.maxRadius
                || wideCapOf(cell) != TetComplex.NONE;
        return isPoor ? (long) -(Float.floatToIntBits((float) ratio) >> ROUGHLY) << 32 | cell : 0;
    }

    private double squaredShortestEdge(int cell) {
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = getCorner(cell, 0); i < getCorner(cell, 3); i++) {
            for (int j = i + 1; j <= getCorner(cell, 3); j++) {
                double squared =
                        Points.computeSquaredDistance(cells.getPoints(), cells.getVertex(i), cells.getVertex(j));
                shortest = squared < shortest ? squared : shortest;
            }
        }
        return shortest;
    }

    /** A face of the cell on a side of the box that is wider than δ allows, or {@link TetComplex#NONE}. */
    private int wideCapOf(int cell) {
        for (int face = getFace(cell, 0); face <= getFace(cell, 3); face++) {
            if (cells.getLabel(getCell(cells.getOppositeFace(face))) == TetComplex.OUTSIDE) {
                double[] centre = new double[3];
                double squaredRadius = circleOf(face, centre);
                double widest = WIDEST * spacing.getSpacing(centre);
                if (squaredRadius > widest * widest) {
                    return face;
                }
            }
        }
        return TetComplex.NONE;
    }

    private double circleOf(int face, double[] result) {
        return Circumcentres.ofTriangle(
                cells.getPoints(),
                cells.getVertex(getSibling(face, 1)),
                cells.getVertex(getSibling(face, 2)),
                cells.getVertex(getSibling(face, 3)),
                result);
    }

    @Override
    public void refineDeferredCell(int cell) {
        int cap = wideCapOf(cell);
        double[] centre = new double[3];
        double squaredRadius =
                cap == TetComplex.NONE ? triangulation.computeCircumcenter(cell, centre) : circleOf(cap, centre);
        double room = sampler.fitFreePoint(centre, squaredRadius);

        double apart = Math.max(spacing.minSpacing, Math.min(Math.sqrt(squaredShortestEdge(cell)), room) * APART);
        if (!sampler.proposePoint(centre, cell, apart, apart)) {
            return;
        }
        int legal = facetLostToProposal();
        if (legal == TetComplex.NONE) {
            sampler.insertPoint(false);
            sampler.requeueCell(cell);
        } else {
            double[] point = surfacePointOf(legal);
            double finest = Math.max(spacing.minSpacing, Math.min(apart, spacing.getSpacing(point) / 2));
            if (radiusOf(legal, point) > finest && insertSurfacePoint(legal, point)) {
                sampler.requeueCell(cell);
            }
        }
    }

    /** The second rejection rule: a facet between labels that the proposed point would eliminate. */
    private int facetLostToProposal() {
        int proposed = triangulation.getProposedVertex();
        double[] otherCentre = new double[3];
        for (int i = 0; i < getCornerCount(triangulation.cavity.size()); i++) {
            int face = getFace(triangulation.cavity.getInt(getCell(i)), getLocalIndex(i));
            if (isRestricted(face)) {
                if (triangulation.isInCavity(getCell(cells.getOppositeFace(face)))) {
                    return face;
                }
                Circumcentres.ofTetrahedron(
                        cells.getPoints(),
                        cells.getVertex(getSibling(face, 1)),
                        cells.getVertex(getSibling(face, 2)),
                        cells.getVertex(getSibling(face, 3)),
                        proposed,
                        otherCentre);
                if (sampler.probe.findLabel(otherCentre) != cells.getLabel(getCell(face))) {
                    return face;
                }
            }
        }
        return TetComplex.NONE;
    }

    private boolean isRestricted(int face) {
        int own = cells.getLabel(getCell(face));
        if (own == TetComplex.OUTSIDE) {
            return false;
        }
        int other = cells.getLabel(getCell(cells.getOppositeFace(face)));
        return own != other && other != TetComplex.OUTSIDE;
    }

    /** The first rejection rule, for illegal facets; and the rules for wide and straying ones. */
    private boolean refineFacetOf(int cell) {
        for (int face = getFace(cell, 0); face <= getFace(cell, 3); face++) {
            if (isRestricted(face) && !sampler.isPending(getCell(cells.getOppositeFace(face)))) {
                double[] point = surfacePointOf(face);
                if ((isIllegal(face) || isCoarse(face, point)) && insertSurfacePoint(face, point)) {
                    sampler.requeueCell(cell);
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isIllegal(int face) {
        return !sampler.isOnSurface(cells.getVertex(getSibling(face, 1)))
                || !sampler.isOnSurface(cells.getVertex(getSibling(face, 2)))
                || !sampler.isOnSurface(cells.getVertex(getSibling(face, 3)));
    }

    private boolean isCoarse(int face, double[] point) {
        double radius = radiusOf(face, point);
        double delta = spacing.getSpacing(point);
        if (radius > WIDEST * delta) {
            return true;
        }
        return radius > FINEST * delta
                && radius * radius - circleOf(face, new double[3]) > STRAY * STRAY * delta * delta;
    }

    /** Where a facet's Voronoi edge crosses the surface. */
    private double[] surfacePointOf(int face) {
        double[] ownCentre = new double[3];
        double[] otherCentre = new double[3];
        double[] point = new double[3];
        triangulation.computeCircumcenter(getCell(face), ownCentre);
        triangulation.computeCircumcenter(getCell(cells.getOppositeFace(face)), otherCentre);
        sampler.probe.findIntersection(ownCentre, cells.getLabel(getCell(face)), otherCentre, point);
        return point;
    }

    /** Of the ball around a facet's surface point that passes through its vertices. */
    private double radiusOf(int face, double[] point) {
        return Math.sqrt(Points.computeSquaredDistance(cells.getPoints(), cells.getVertex(getSibling(face, 1)), point));
    }

    /** Inserts a facet's surface point, and removes those of its vertices that are off the surface. */
    private boolean insertSurfacePoint(int face, double[] point) {
        sampler.fitSurfacePoint(point, Math.min(radiusOf(face, point), spacing.getSpacing(point)));
        int[] facet = {cells.getFaceVertex(face, 0), cells.getFaceVertex(face, 1), cells.getFaceVertex(face, 2)};
        for (int vertex : facet) {
            if (sampler.isFree(vertex)) {
                // In a block this stops the step before it has changed anything, if the removal would reach too far.
                cells.collectStar(vertex, star);
            }
        }
        if (!sampler.proposePoint(point, getCell(face), spacing.minSpacing, 0)) {
            return false;
        }
        sampler.insertPoint(true);
        for (int vertex : facet) {
            if (sampler.isFree(vertex)) {
                sampler.removeVertex(vertex);
            }
        }
        return true;
    }
}
