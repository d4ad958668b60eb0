package org.meshj.optimize.collapse;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;

import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * Whether the collapse of an interface edge preserves the homotopy type of every label's interior (Marching Windows,
 * section 5.3). Unlike {@link LinkCondition} it lets the background and non-manifold contacts of voxels simplify.
 *
 * <p>That is the type of the label's dual complex, which has an element for each cell, face, edge and vertex that only
 * this label surrounds. The collapse is safe if the dual elements that it removes can be collapsed one by one.
 */
public final class HomotopyCondition {
    private final TetComplex cells;
    private final EdgeRing otherRing;

    public HomotopyCondition(TetComplex cells) {
        this.cells = cells;
        otherRing = new EdgeRing(cells);
    }

    /** The ring must have more than one label. */
    public boolean isSatisfied(EdgeRing ring) {
        int size = ring.size();
        int start = ring.findLabelChange(0);
        // Consecutive cells whose dual edges bound no dual face form a path, which must be attached at one cell.
        int attachmentCount = 0;
        for (int k = start; k < start + size; k++) {
            int cell = ring.getCell(k);
            int label = ring.getLabel(k);
            int labelAtA = getLabelAcross(cell, ring.b);
            int labelAtB = getLabelAcross(cell, ring.a);
            if (labelAtA == labelAtB && labelAtA != label && isPreserved(labelAtA)) {
                return false;
            }
            attachmentCount += labelAtA == label || labelAtB == label ? 1 : 0;
            boolean pathContinues = k + 1 < start + size
                    && ring.getLabel(k + 1) == label
                    && !(labelAtA == label && isInteriorEdge(cell, ring.a, ring.getVertex(k + 1)))
                    && !(labelAtB == label && isInteriorEdge(cell, ring.b, ring.getVertex(k + 1)));
            if (!pathContinues) {
                if (attachmentCount != 1 && isPreserved(label) && label != TetComplex.OUTSIDE) {
                    return false;
                }
                attachmentCount = 0;
            }
        }
        return true;
    }

    /** The background is the complement of the labels, and its topology is not preserved. */
    private static boolean isPreserved(int label) {
        return label != 0;
    }

    private int getLabelAcross(int cell, int oppositeVertex) {
        return cells.getLabel(getCell(cells.getOppositeFace(cells.findCorner(cell, oppositeVertex))));
    }

    /** Whether one label surrounds an edge of a cell. */
    private boolean isInteriorEdge(int cell, int from, int to) {
        otherRing.collect(cell, EdgeRing.getEdge(cells.findCorner(cell, from), cells.findCorner(cell, to)));
        return otherRing.findLabelChange(0) == otherRing.size();
    }
}
