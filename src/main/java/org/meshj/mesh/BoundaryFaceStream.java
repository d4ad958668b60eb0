package org.meshj.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.meshj.task.Task;

/**
 * Finds the faces of a volume mesh that lie between labels or have no neighbour, holding only those that later cells
 * could still share. So it needs little memory if the cells come in some spatial order.
 */
public final class BoundaryFaceStream {
    /** Cells whose faces are matched at a time: a few megabytes. */
    private static final int CHUNK = 1 << 16;

    /** For a waiting face: its lowest vertex, that vertex's two neighbours, the cell, and its face. */
    private static final int ENTRY = 5;

    private static final int CELL = 3;
    private static final int FACE = 4;

    private BoundaryFaceStream() {}

    /** Receives each such face once for each cell that has it. */
    public interface Visitor {
        /**
         * The face is numbered as for {@link CellFaces#getCorner}; the neighbour is a cell, or {@link CellFaces#NONE}.
         */
        void visit(int cell, int face, int neighbour);
    }

    public static void visitFaces(MeshView mesh, Visitor visitor, Task task) {
        visitFacesBetweenRegions(mesh, mesh::label, visitor, task);
    }

    /** Visits the faces between cells of one label too. */
    public static void visitAllFaces(MeshView mesh, Visitor visitor, Task task) {
        visitFacesBetweenRegions(mesh, cell -> cell, visitor, task);
    }

    private static void visitFacesBetweenRegions(
            MeshView mesh, IntUnaryOperator regionOfCell, Visitor visitor, Task task) {
        int chunks = (int) ((mesh.cellCount() + (long) CHUNK - 1) / CHUNK);
        int[] lowestFrom = new int[chunks + 1];
        lowestFrom[chunks] = Integer.MAX_VALUE;
        for (int chunk = chunks - 1; chunk >= 0; chunk--) {
            task.checkCancelled();
            lowestFrom[chunk] = lowestFrom[chunk + 1];
            for (int cell = chunk * CHUNK; cell < end(mesh, chunk); cell++) {
                for (int corner = 0; corner < mesh.corners(); corner++) {
                    lowestFrom[chunk] = Math.min(lowestFrom[chunk], mesh.vertex(cell, corner));
                }
            }
        }
        IntArrayList waiting = new IntArrayList();
        FaceMatcher matcher = new FaceMatcher();
        for (int chunk = 0; chunk < chunks; chunk++) {
            task.reportProgress("Finding surfaces", (double) chunk / chunks);
            for (int cell = chunk * CHUNK; cell < end(mesh, chunk); cell++) {
                addFaces(mesh, cell, waiting);
            }
            pair(regionOfCell, waiting, matcher, visitor);
            settle(waiting, lowestFrom[chunk + 1], visitor);
        }
    }

    private static int end(MeshView mesh, int chunk) {
        return (int) Math.min(mesh.cellCount(), (chunk + 1L) * CHUNK);
    }

    private static void addFaces(MeshView mesh, int cell, IntArrayList waiting) {
        int[] vertices = new int[mesh.corners()];
        Arrays.setAll(vertices, corner -> mesh.vertex(cell, corner));
        int sides = CellFaces.getEdgeCount(mesh.corners());
        for (int face = 0; face < CellFaces.getFacesPerCell(mesh.corners()); face++) {
            int lowest = 0;
            for (int i = 1; i < sides; i++) {
                lowest = vertices[CellFaces.getCorner(mesh.corners(), face, i)]
                                < vertices[CellFaces.getCorner(mesh.corners(), face, lowest)]
                        ? i
                        : lowest;
            }
            waiting.add(vertices[CellFaces.getCorner(mesh.corners(), face, lowest)]);
            waiting.add(vertices[CellFaces.getCorner(mesh.corners(), face, (lowest + 1) % sides)]);
            waiting.add(vertices[CellFaces.getCorner(mesh.corners(), face, (lowest + sides - 1) % sides)]);
            waiting.add(cell);
            waiting.add(face);
        }
    }

    /** Marks the faces that have met their mates, with a negative vertex. */
    private static void pair(
            IntUnaryOperator regionOfCell, IntArrayList waiting, FaceMatcher matcher, Visitor visitor) {
        int[] faces = waiting.elements();
        matcher.reset(waiting.size() / ENTRY);
        for (int at = 0; at < waiting.size(); at += ENTRY) {
            int mate = matcher.matchFace(faces[at], faces[at + 1], faces[at + 2], at);
            if (mate != CellFaces.NONE) {
                if (regionOfCell.applyAsInt(faces[at + CELL]) != regionOfCell.applyAsInt(faces[mate + CELL])) {
                    visitor.visit(faces[mate + CELL], faces[mate + FACE], faces[at + CELL]);
                    visitor.visit(faces[at + CELL], faces[at + FACE], faces[mate + CELL]);
                }
                faces[at] = -1;
                faces[mate] = -1;
            }
        }
    }

    private static void settle(IntArrayList waiting, int lowestToCome, Visitor visitor) {
        int[] faces = waiting.elements();
        int kept = 0;
        for (int at = 0; at < waiting.size(); at += ENTRY) {
            if (faces[at] >= lowestToCome) {
                System.arraycopy(faces, at, faces, kept, ENTRY);
                kept += ENTRY;
            } else if (faces[at] >= 0) {
                visitor.visit(faces[at + CELL], faces[at + FACE], CellFaces.NONE);
            }
        }
        waiting.size(kept);
    }
}
