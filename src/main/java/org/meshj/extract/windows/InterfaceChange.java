package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.meshj.extract.windows.store.FaceCentres;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.optimize.InterfaceConstraint;
import org.meshj.optimize.collapse.TetEdgeCollapse;

/**
 * One local change to the interfaces: the triangles that go and those that come. If it keeps the {@link
 * VoxelFaceErrorBound}, the new ones inherit the samples and the debts, to which the volume that the change takes from
 * a label is added. So a label's volume and its debts always sum to the volume of its voxels.
 */
final class InterfaceChange implements InterfaceConstraint {
    private final WindowMesh window;
    private final TetComplex cells;
    private final InterfaceFaces faces;
    private final VoxelFaceErrorBound bound;
    private final ExtentConstraint extent;

    /** The old faces with their highest vertices, pairs of labels and samples; and their debts, each with its cone. */
    private final IntArrayList oldFaces = new IntArrayList();

    private final SampleLists old = new SampleLists();
    private final DoubleArrayList oldDebts = new DoubleArrayList();

    /** The new triangles; as they have a corner at the apex, their cones are empty. */
    private final IntArrayList triangles = new IntArrayList();

    private final LongArrayList pairs = new LongArrayList();
    private final DoubleArrayList areas = new DoubleArrayList();

    /** Volumes are compared as cones to this point. It is in the plane of any cap that changes, so caps owe none. */
    private final double[] apex = new double[3];

    private final SampleLists beside = new SampleLists();
    private final IntArrayList atVertex = new IntArrayList();
    private final EdgeRing ring;
    private final double[] start = new double[3];
    private final double[] normal = new double[3];

    InterfaceChange(WindowMesh window, VoxelFaceErrorBound bound, ExtentConstraint extent) {
        this.extent = extent;
        this.window = window;
        this.bound = bound;
        cells = window.cells;
        faces = window.interfaces;
        ring = new EdgeRing(cells);
    }

    /** Lists the faces between labels at some corners, each from the side of its greater label. */
    static void findFaces(TetComplex cells, IntArrayList corners, IntArrayList found) {
        found.size(3 * corners.size());
        int[] all = found.elements();
        int count = 0;
        for (int i = 0; i < corners.size(); i++) {
            int corner = corners.getInt(i);
            long label = cells.getLabel(getCell(corner));
            // Every face is written, and one within a label is then overwritten: no branch could be predicted.
            for (int k = 1; k < 4 && label != TetComplex.OUTSIDE; k++) {
                all[count] = getSibling(corner, k);
                count += (int) ((cells.getLabel(getCell(cells.getOppositeFace(getSibling(corner, k)))) - label)
                        >>> (Long.SIZE - 1));
            }
        }
        found.size(count);
    }

    /** Whether the error is too small for any voxel face to leave its plane. */
    boolean requiresCoplanarity() {
        return bound.requiresCoplanarity();
    }

    /** Tests the collapse of an interface edge, and records it if it is allowed: no constraint may follow. */
    boolean allowsCollapse(TetEdgeCollapse collapse) {
        int source = collapse.getSource();
        int target = collapse.getTarget();
        begin(collapse.position);
        findFaces(cells, collapse.getModifiedCorners(), atVertex);
        for (int i = 0; i < atVertex.size(); i++) {
            int neighbour = getCell(cells.getOppositeFace(atVertex.getInt(i)));
            if (cells.findCorner(neighbour, source) == TetComplex.NONE
                    || cells.findCorner(neighbour, target) == TetComplex.NONE) {
                removeFace(atVertex.getInt(i));
                addFace(atVertex.getInt(i), source, target, cells.getLabel(neighbour));
            }
        }
        for (int k = 0; k < collapse.ring.size(); k++) {
            int cell = collapse.ring.getCell(k);
            int sourceFace = cells.findCorner(cell, target);
            int targetFace = cells.findCorner(cell, source);
            removeFace(sourceFace);
            removeFace(targetFace);
            removeFace(cells.findCorner(cell, collapse.ring.getVertex(k)));
            int outerLabel = cells.getLabel(getCell(cells.getOppositeFace(targetFace)));
            if (cells.getLabel(getCell(cells.getOppositeFace(sourceFace))) != outerLabel) {
                addFace(cells.getOppositeFace(sourceFace), source, target, outerLabel);
            }
        }
        return commitWithVertex(target);
    }

    /** Starts a change in which all new triangles have a corner at this place. */
    private void begin(double[] place) {
        System.arraycopy(place, 0, apex, 0, 3);
        oldFaces.clear();
        old.clear();
        extent.clear();
        beside.clear();
        oldDebts.clear();
        triangles.clear();
        pairs.clear();
    }

    /** Notes that a cell's face goes, if it lies between labels. */
    private void removeFace(int face) {
        int label = cells.getLabel(getCell(face));
        int beyond = cells.getLabel(getCell(cells.getOppositeFace(face)));
        if (label != beyond) {
            removeFace(
                    cells.getFaceVertex(face, 0),
                    cells.getFaceVertex(face, 1),
                    cells.getFaceVertex(face, 2),
                    label,
                    beyond);
        }
    }

    /** Notes that a cell's face comes anew, with one vertex in another's stead and a label beyond it. */
    private void addFace(int face, int from, int to, int beyond) {
        int a = cells.getFaceVertex(face, 0);
        int b = cells.getFaceVertex(face, 1);
        int c = cells.getFaceVertex(face, 2);
        addFace(a == from ? to : a, b == from ? to : b, c == from ? to : c, cells.getLabel(getCell(face)), beyond);
    }

    /** Books the change if it keeps the bound with a vertex at the place. Moving it there is left to the caller. */
    private boolean commitWithVertex(int vertex) {
        if (!extent.allowsPosition(apex, old)) {
            return false;
        }
        System.arraycopy(cells.getPoints(), 3 * vertex, start, 0, 3);
        System.arraycopy(apex, 0, cells.getPoints(), 3 * vertex, 3);
        boolean holds = commit();
        System.arraycopy(start, 0, cells.getPoints(), 3 * vertex, 3);
        return holds;
    }

    @Override
    public boolean allowsMove(IntArrayList star, double[] place) {
        int vertex = cells.getVertex(star.getInt(0));
        noteMove(star, place);
        return commitWithVertex(vertex) || (findBeside(star) && commitWithVertex(vertex));
    }

    /** Evens out the debts of a vertex's faces, which stay as they are. */
    void distributeResiduals(IntArrayList star) {
        int vertex = cells.getVertex(star.getInt(0));
        System.arraycopy(cells.getPoints(), 3 * vertex, start, 0, 3);
        noteMove(star, start);
        book(old.toArray());
    }

    @Override
    public boolean allowsFlip(int a, int b, int c, int d, int label, int otherLabel) {
        System.arraycopy(cells.getPoints(), 3 * c, start, 0, 3);
        begin(start);
        removeFace(a, b, c, label, otherLabel);
        removeFace(b, a, d, label, otherLabel);
        addFace(c, a, d, label, otherLabel);
        addFace(c, d, b, label, otherLabel);
        return commit();
    }

    /** The vertices run counterclockwise as seen from the first label. */
    private void removeFace(int a, int b, int c, int label, int beyond) {
        if (FaceCentres.isSampled(label, beyond)) {
            int face = faces.getFace(a, b, c);
            Points.computeNormal(cells.getPoints(), a, b, c, normal);
            double cone = 0;
            for (int axis = 0; axis < 3; axis++) {
                cone += normal[axis] * (apex[axis] - cells.getPoints()[3 * a + axis]) / 6;
            }
            oldFaces.add(face);
            oldFaces.add(Math.max(a, Math.max(b, c)));
            old.add(pairOf(label, beyond), faces.getSamples(face));
            extent.addTriangle(a, b, c, label, beyond);
            oldDebts.add(faces.getVolumeResidual(face) + (label > beyond ? cone : -cone));
        }
    }

    private void addFace(int a, int b, int c, int label, int beyond) {
        if (FaceCentres.isSampled(label, beyond)) {
            triangles.add(a);
            triangles.add(b);
            triangles.add(c);
            pairs.add(pairOf(label, beyond));
        }
    }

    private void noteMove(IntArrayList star, double[] place) {
        int vertex = cells.getVertex(star.getInt(0));
        begin(place);
        findFaces(cells, star, atVertex);
        for (int i = 0; i < atVertex.size(); i++) {
            int face = atVertex.getInt(i);
            removeFace(face);
            addFace(face, vertex, vertex, cells.getLabel(getCell(cells.getOppositeFace(face))));
        }
    }

    /**
     * A triangle may be covered by samples that a neighbour has since taken. Without those, a third of the vertices of
     * a coarse mesh could not move at all.
     */
    private boolean findBeside(IntArrayList star) {
        for (int i = 0; i < 3 * star.size(); i++) {
            int corner = star.getInt(i / 3);
            int face = getSibling(corner, 1 + i % 3);
            int first = getSibling(corner, 1 + (i + 1) % 3);
            int second = getSibling(corner, 1 + (i + 2) % 3);
            if (cells.getLabel(getCell(face)) > cells.getLabel(getCell(cells.getOppositeFace(face)))
                    && !(window.lockedVertices.get(cells.getVertex(first))
                            && window.lockedVertices.get(cells.getVertex(second)))) {
                ring.collect(getCell(corner), EdgeRing.getEdge(first, second));
                for (int k = ring.findLabelChange(0); k < ring.size(); k = ring.findLabelChange(k + 1)) {
                    int other = faces.findFace(ring.a, ring.b, ring.getVertex(k));
                    if (other != InterfaceFaces.NONE && ring.getVertex(k) != cells.getVertex(corner)) {
                        beside.add(
                                pairOf(ring.getLabel(k), ring.getLabel(k + ring.size() - 1)), faces.getSamples(other));
                    }
                }
            }
        }
        return !beside.pairs.isEmpty();
    }

    private boolean commit() {
        long[][] samples = bound.assignSamples(old, beside, triangles, pairs);
        if (samples == null) {
            return false;
        }
        book(samples);
        return true;
    }

    private void book(long[][] samples) {
        for (int i = 0; i < oldFaces.size(); i += 2) {
            faces.removeFace(oldFaces.getInt(i), oldFaces.getInt(i + 1));
        }
        int[] corners = triangles.elements();
        areas.clear();
        for (int triangle = 0; triangle < pairs.size(); triangle++) {
            Triangles.computeNormal(cells.getPoints(), corners, triangle, normal);
            areas.add(Points.length(normal));
        }
        for (int triangle = 0; triangle < pairs.size(); triangle++) {
            long pair = pairs.getLong(triangle);
            double debt = sum(oldDebts, old.pairs, pair) * areas.getDouble(triangle) / sum(areas, pairs, pair);
            int at = 3 * triangle;
            faces.addFace(corners[at], corners[at + 1], corners[at + 2], samples[triangle], (float) debt);
        }
    }

    private static double sum(DoubleArrayList values, LongArrayList pairOfEach, long pair) {
        double sum = 0;
        for (int i = 0; i < values.size(); i++) {
            sum += pairOfEach.getLong(i) == pair ? values.getDouble(i) : 0;
        }
        return sum;
    }

    private static long pairOf(int label, int otherLabel) {
        return ((long) Math.max(label, otherLabel) << Integer.SIZE) + Math.min(label, otherLabel);
    }
}
