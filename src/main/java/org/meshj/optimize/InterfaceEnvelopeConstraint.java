package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;
import static org.meshj.optimize.Envelope.CENTROID;
import static org.meshj.optimize.Envelope.EDGE_MIDPOINT;
import static org.meshj.optimize.Envelope.VERTEX;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.BitSet;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.task.Task;

/**
 * Keeps the interface triangles of a complex within the {@link Envelope} of their {@link InterfaceGeometry}, at their
 * vertices, edge midpoints and centroids. Border caps are exempt.
 */
final class InterfaceEnvelopeConstraint implements InterfaceConstraint {
    private static final String STAGE = "Checking the tolerance";

    /** On a sphere, the distance of a triangle's edge midpoints divided by that of its centroid. */
    private static final double MIDPOINT_TO_CENTROID_RATIO = 0.75;

    private final TetComplex cells;
    private final InterfaceGeometry interfaces;
    private final double[] oldPosition = new double[3];

    /** The relative distance up to which every edit is allowed. Beyond it, an edit must not increase the distance. */
    double maxRelativeDistance = 1;

    InterfaceEnvelopeConstraint(TetComplex cells, InterfaceGeometry interfaces) {
        this.cells = cells;
        this.interfaces = interfaces;
    }

    @Override
    public boolean allowsMove(IntArrayList star, double[] position) {
        if (!interfaces.hasTolerance()) {
            return true;
        }
        int offset = 3 * cells.getVertex(star.getInt(0));
        System.arraycopy(cells.getPoints(), offset, oldPosition, 0, 3);
        System.arraycopy(position, 0, cells.getPoints(), offset, 3);
        double after = sampleStar(star);
        System.arraycopy(oldPosition, 0, cells.getPoints(), offset, 3);
        return after <= maxRelativeDistance || after <= sampleStar(star);
    }

    @Override
    public boolean allowsFlip(int a, int b, int c, int d, int label, int otherLabel) {
        if (!interfaces.hasTolerance() || isCap(a, b, c)) {
            return true;
        }
        double atCentroids = Math.max(sampleTriangle(c, d, a, CENTROID), sampleTriangle(c, d, b, CENTROID));
        double after = Math.max(sampleTriangle(c, d, a, EDGE_MIDPOINT), atCentroids);
        return after <= maxRelativeDistance || after <= sampleTriangle(a, b, c, EDGE_MIDPOINT);
    }

    /** Whether the midpoint of an edge is so far away that the centroids of its triangles may be outside. */
    boolean needsSplit(int a, int b) {
        return sampleTriangle(a, b, b, EDGE_MIDPOINT) > MIDPOINT_TO_CENTROID_RATIO;
    }

    /**
     * Returns the boundary halfedges with a sample outside, as two vertices in a long, and their relative distances.
     *
     * @param vertices only the triangles at these are tested; it is replaced by the start vertices of the result
     */
    Long2DoubleOpenHashMap findViolatingEdges(BitSet vertices, Task task) {
        IntArrayList faces = task.withoutProgress().collect(STAGE, cells.getCellLimit(), (start, end, result) -> {
            for (int cell = start; cell < end; cell++) {
                if (cells.hasCell(cell) && !cells.isInside(cell)) {
                    addFaceIfSelected(cells.getOppositeFace(TetComplexes.getConeBase(cells, cell)), vertices, result);
                }
            }
        });
        double[] distances = new double[3 * faces.size()];
        // Threads that share a vertex write the same value.
        boolean[] isInside = new boolean[cells.getVertexCount()];
        task.withoutProgress().forEachRange(STAGE, faces.size(), (start, end) -> {
            InterfaceEnvelopeConstraint local = new InterfaceEnvelopeConstraint(cells, interfaces.copyForThread());
            for (int i = start; i < end; i++) {
                local.sampleHalfedges(faces.getInt(i), isInside, distances, 3 * i);
            }
        });
        vertices.clear();
        Long2DoubleOpenHashMap edges = new Long2DoubleOpenHashMap();
        for (int i = 0; i < distances.length; i++) {
            if (distances[i] > 1) {
                int from = cells.getFaceVertex(faces.getInt(i / 3), i % 3);
                int to = cells.getFaceVertex(faces.getInt(i / 3), (i + 1) % 3);
                edges.put(((long) from << Integer.SIZE) | to, distances[i]);
                vertices.set(from);
            }
        }
        return edges;
    }

    private void addFaceIfSelected(int face, BitSet vertices, IntArrayList faces) {
        if ((vertices.get(cells.getFaceVertex(face, 0))
                        || vertices.get(cells.getFaceVertex(face, 1))
                        || vertices.get(cells.getFaceVertex(face, 2)))
                && isInterfaceFace(face)) {
            faces.add(face);
        }
    }

    private void sampleHalfedges(int face, boolean[] isInside, double[] distances, int offset) {
        double atCentroid = sampleFace(face, 0, CENTROID);
        for (int i = 0; i < 3; i++) {
            int from = cells.getFaceVertex(face, i);
            double atVertex = isInside[from] ? 0 : sampleFace(face, i, VERTEX);
            isInside[from] = atVertex <= 1;
            double atMidpoint = from < cells.getFaceVertex(face, (i + 1) % 3) ? sampleFace(face, i, EDGE_MIDPOINT) : 0;
            distances[offset + i] = Math.max(atCentroid, Math.max(atVertex, atMidpoint));
        }
    }

    /** Returns the maximum over the samples that depend on the centre of a star. */
    private double sampleStar(IntArrayList star) {
        int vertex = cells.getVertex(star.getInt(0));
        double max = -1;
        for (int i = 0; i < 3 * star.size(); i++) {
            int face = getSibling(star.getInt(i / 3), 1 + i % 3);
            if (isInterfaceFace(face)) {
                int first = cells.getFaceVertex(face, 0) == vertex ? 0 : cells.getFaceVertex(face, 1) == vertex ? 1 : 2;
                max = Math.max(
                        max, Math.max(sampleFace(face, first, EDGE_MIDPOINT), sampleFace(face, first, CENTROID)));
            }
        }
        return max < 0 ? 0 : Math.max(max, sampleTriangle(vertex, vertex, vertex, VERTEX));
    }

    /** True for one of the two sides only. */
    private boolean isInterfaceFace(int face) {
        return cells.getLabel(getCell(cells.getOppositeFace(face))) < cells.getLabel(getCell(face))
                && !isCap(cells.getFaceVertex(face, 0), cells.getFaceVertex(face, 1), cells.getFaceVertex(face, 2));
    }

    private boolean isCap(int a, int b, int c) {
        double[] points = cells.getPoints();
        int sides = interfaces.getBoxSides(points, a) & interfaces.getBoxSides(points, b);
        return (sides & interfaces.getBoxSides(points, c)) != 0;
    }

    private double sampleFace(int face, int first, int cornerMask) {
        int second = cells.getFaceVertex(face, (first + 1) % 3);
        int third = cells.getFaceVertex(face, (first + 2) % 3);
        return sampleTriangle(cells.getFaceVertex(face, first), second, third, cornerMask);
    }

    private double sampleTriangle(int a, int b, int c, int cornerMask) {
        return interfaces.sampleTriangle(cells.getPoints(), a, b, c, cornerMask);
    }
}
