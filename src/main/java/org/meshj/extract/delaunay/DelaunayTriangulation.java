package org.meshj.extract.delaunay;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getFace;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import org.meshj.geometry.Circumcentres;
import org.meshj.geometry.Predicates;
import org.meshj.mesh.FaceMatcher;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * The Delaunay triangulation of points in a box, with insertion and removal.
 *
 * <p>Four very far vertices enclose the box, so that no cell is a special case. Their cells are {@link
 * TetComplex#OUTSIDE}. The others fill the box exactly, if no point is within a millionth of its size of a side without
 * being on it.
 */
final class DelaunayTriangulation {
    static final int FAR_VERTICES = 4;

    /** The far vertices and the box's corners come first, and cannot be removed. */
    static final int FIXED_VERTICES = FAR_VERTICES + 8;

    /** In box sizes: beyond the circumballs of the flattest cells at the box's sides. */
    private static final double FAR = 1e18;

    final TetComplex cells;

    /** The cells whose balls hold the proposed point, and their faces toward other cells. */
    final IntArrayList cavity = new IntArrayList();

    final IntArrayList cavityFaces = new IntArrayList();

    /** The cells that the last change made. Their label is 0 or outside. */
    final IntArrayList created = new IntArrayList();

    private final IntArrayList star = new IntArrayList();
    private final CavityRetriangulation holeFilling = new CavityRetriangulation();
    private final FaceMatcher matcher = new FaceMatcher();
    private int proposed = TetComplex.NONE;
    private int cavityMark;
    private int recentCell;

    /** For some cells of a triangulation. Every search must be given a cell to start from. */
    DelaunayTriangulation(TetComplex part) {
        cells = part;
        recentCell = TetComplex.NONE;
    }

    DelaunayTriangulation(double[] low, double[] high, int expectedCells) {
        cells = new TetComplex(expectedCells);
        double far = FAR * Math.max(high[0] - low[0], Math.max(high[1] - low[1], high[2] - low[2]));
        cells.addVertex(new double[] {-far, -far, -far});
        cells.addVertex(new double[] {far, -far, far});
        cells.addVertex(new double[] {far, far, -far});
        cells.addVertex(new double[] {-far, far, far});
        cells.addCell(0, 1, 2, 3, TetComplex.OUTSIDE);
        double[] point = new double[3];
        for (int corner = 0; corner < 8; corner++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = (corner >> axis & 1) == 0 ? low[axis] : high[axis];
            }
            proposePoint(point, TetComplex.NONE);
            insertPoint();
        }
    }

    /**
     * Finds the cavity of a point of the box, and changes nothing yet.
     *
     * @param near a cell to start the search from; it need not exist
     * @return the point's number, or {@link TetComplex#NONE} if it is a vertex already
     */
    int proposePoint(double[] point, int near) {
        return proposePoint(point, near, vertex -> false);
    }

    /** The same, but gives up with {@link TetComplex#NONE} at the first vertex of the cavity that objects. */
    int proposePoint(double[] point, int near, IntPredicate objects) {
        discardProposal();
        proposed = cells.addVertex(point);
        int first = near != TetComplex.NONE && cells.isInside(near) ? near : recentCell;
        if (!ballHolds(first, proposed)) {
            first = locatePoint(proposed, first);
            if (!ballHolds(first, proposed)) {
                return TetComplex.NONE;
            }
        }
        for (int corner = getCorner(first, 0); corner <= getCorner(first, 3); corner++) {
            if (objects.test(cells.getVertex(corner))) {
                return TetComplex.NONE;
            }
        }
        return growsCavity(first, objects) ? proposed : TetComplex.NONE;
    }

    /** The number of the point that was proposed last. */
    int getProposedVertex() {
        return proposed;
    }

    /** Frees the number of a proposed point that was not inserted. */
    void discardProposal() {
        if (proposed != TetComplex.NONE) {
            cells.truncateVertices(proposed);
            proposed = TetComplex.NONE;
        }
    }

    boolean isInCavity(int cell) {
        return cells.hasMark(cell, cavityMark);
    }

    /** Inserts the point that was proposed last, and returns its number. */
    int insertPoint() {
        cells.requireCells(cavityFaces.size());
        int vertex = proposed;
        proposed = TetComplex.NONE;
        created.clear();
        for (int i = 0; i < cavityFaces.size(); i++) {
            int face = cavityFaces.getInt(i);
            int cone = cells.addCone(face, vertex, 0);
            cells.linkFaces(getFace(cone, 3), cells.getOppositeFace(face));
            created.add(cone);
        }
        linkCones(created);
        finishChange();
        return vertex;
    }

    /** Links the faces at the common apex of cones, which is their last vertex. Their bases form a closed surface. */
    private void linkCones(IntArrayList cones) {
        matcher.reset(2 * cones.size());
        for (int i = 0; i < cones.size(); i++) {
            int first = getCorner(cones.getInt(i), 0);
            int a = cells.getVertex(first);
            int b = cells.getVertex(first + 1);
            int c = cells.getVertex(first + 2);
            cells.linkFaces(first, matcher.matchFace(b, c, TetComplex.NONE, first));
            cells.linkFaces(first + 1, matcher.matchFace(a, c, TetComplex.NONE, first + 1));
            cells.linkFaces(first + 2, matcher.matchFace(a, b, TetComplex.NONE, first + 2));
        }
    }

    /** Removes a vertex that is not fixed. */
    void removeVertex(int vertex) {
        cells.collectStar(vertex, star);
        // A hole with n vertices has 2 n - 4 faces, and fewer than n² / 2 cells.
        int rim = star.size() / 2 + 2;
        cells.requireCells(rim * rim / 2);
        holeFilling.fillCavity(cells, star, created);
        cavity.clear();
        for (int i = 0; i < star.size(); i++) {
            cavity.add(getCell(star.getInt(i)));
        }
        cells.replaceCells(cavity, created);
        finishChange();
    }

    /** Writes a cell's circumcentre, and returns its squared circumradius. */
    double computeCircumcenter(int cell, double[] centre) {
        int first = getCorner(cell, 0);
        return Circumcentres.ofTetrahedron(
                cells.getPoints(),
                cells.getVertex(first),
                cells.getVertex(first + 1),
                cells.getVertex(first + 2),
                cells.getVertex(first + 3),
                centre);
    }

    /** A cell in the box. */
    int getStartCell() {
        return recentCell;
    }

    /** After others have changed the cells. */
    void updateStartCell() {
        recentCell = 0;
        while (!cells.isInside(recentCell)) {
            recentCell++;
        }
    }

    /** Walks to a cell that holds a point of the complex's array. In a Delaunay triangulation such a walk ends. */
    int locatePoint(int point, int start) {
        double[] points = cells.getPoints();
        int cell = start;
        int entry = TetComplex.NONE;
        for (int face = getFace(cell, 0); face <= getFace(cell, 3); face++) {
            if (face != entry
                    && Predicates.orient3d(
                                    points,
                                    cells.getFaceVertex(face, 0),
                                    cells.getFaceVertex(face, 1),
                                    cells.getFaceVertex(face, 2),
                                    point)
                            < 0) {
                entry = cells.crossFace(face);
                cell = getCell(entry);
                face = getFace(cell, 0) - 1;
            }
        }
        return cell;
    }

    private boolean ballHolds(int cell, int point) {
        int first = getCorner(cell, 0);
        return Predicates.isInSphere(
                cells.getPoints(),
                cells.getVertex(first),
                cells.getVertex(first + 1),
                cells.getVertex(first + 2),
                cells.getVertex(first + 3),
                point);
    }

    private boolean growsCavity(int first, IntPredicate objects) {
        int clearMark = cells.createMark();
        cavityMark = cells.createMark();
        cavity.clear();
        cavityFaces.clear();
        cavity.add(first);
        cells.setMark(first, cavityMark);
        for (int i = 0; i < getCornerCount(cavity.size()); i++) {
            int face = getFace(cavity.getInt(getCell(i)), getLocalIndex(i));
            int mate = cells.getOppositeFace(face);
            int next = getCell(mate);
            if (next < 0 || cells.hasMark(next, clearMark)) {
                cavityFaces.add(face);
            } else if (!cells.hasMark(next, cavityMark)) {
                boolean holds = ballHolds(next, proposed);
                if (holds && objects.test(cells.getVertex(mate))) {
                    return false;
                }
                if (holds) {
                    cells.setMark(getCell(cells.crossFace(face)), cavityMark);
                    cavity.add(next);
                } else {
                    cavityFaces.add(face);
                    if (cells.ownsVertex(cells.getVertex(mate))) {
                        cells.setMark(next, clearMark);
                    }
                }
            }
        }
        return true;
    }

    private void finishChange() {
        for (int i = 0; i < cavity.size(); i++) {
            cells.releaseCell(cavity.getInt(i));
        }
        recentCell = created.getInt(0);
        for (int i = 0; i < created.size(); i++) {
            int first = getCorner(created.getInt(i), 0);
            int lowest = Math.min(
                    Math.min(cells.getVertex(first), cells.getVertex(first + 1)),
                    Math.min(cells.getVertex(first + 2), cells.getVertex(first + 3)));
            if (lowest < FAR_VERTICES) {
                cells.setLabel(getCell(first), TetComplex.OUTSIDE);
            } else {
                recentCell = getCell(first);
            }
        }
    }
}
