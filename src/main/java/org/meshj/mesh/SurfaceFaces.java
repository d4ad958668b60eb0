package org.meshj.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.task.Task;

/**
 * Those faces of a volume mesh that bound its labels, and how they meet. Side {@code sides * i + k} starts at vertex k
 * of face i.
 */
public final class SurfaceFaces {
    public final CellFaces all;
    public final int sides;

    private final Mesh volume;
    private final int[] faces;
    private final int[] twins;

    public SurfaceFaces(Mesh volume, Task task) {
        this.volume = volume;
        all = new CellFaces(volume, task);
        sides = all.getEdgeCount();
        faces = IntStream.range(0, all.getFaceCount()).filter(this::isOnSurface).toArray();
        twins = new int[sides * faces.length];
        task.forEachRange("Finding surfaces", twins.length, (start, end) -> {
            for (int side = start; side < end; side++) {
                twins[side] = findTwin(side);
            }
        });
    }

    public int getFaceCount() {
        return faces.length;
    }

    /** Its number among {@link #all}; these rise. */
    public int getFace(int i) {
        return faces[i];
    }

    public int getCell(int i) {
        return all.getCell(faces[i]);
    }

    /** For a number among {@link #all}. */
    public boolean isOnSurface(int face) {
        int mate = all.getOppositeFace(face);
        return mate == CellFaces.NONE || volume.label(all.getCell(mate)) != volume.label(all.getCell(face));
    }

    public int getStartVertex(int side) {
        return all.getVertex(faces[side / sides], side % sides);
    }

    public int getNextHalfedge(int side) {
        return side % sides == sides - 1 ? side + 1 - sides : side + 1;
    }

    /** The same edge in the label's next face. */
    public int getOppositeHalfedge(int side) {
        return twins[side];
    }

    /** Numbers the fans of faces about the vertices, and gives that at the start of each side. */
    public int[] computeVertexFans(Task task) {
        int[] fans = new int[twins.length];
        Arrays.fill(fans, -1);
        for (int side = 0, count = 0; side < twins.length; side++) {
            task.pollCancellation(side);
            if (fans[side] < 0) {
                for (int at = side; fans[at] < 0; at = getNextHalfedge(twins[at])) {
                    fans[at] = count;
                }
                count++;
            }
        }
        return fans;
    }

    /** Turns about the side, through the label's cells, to the next face of the surface. */
    private int findTwin(int side) {
        int from = getStartVertex(side);
        int to = getStartVertex(getNextHalfedge(side));
        int face = all.getAdjacentFace(faces[side / sides], from, to);
        while (!isOnSurface(face)) {
            face = all.getAdjacentFace(all.getOppositeFace(face), from, to);
        }
        return sides * Arrays.binarySearch(faces, face) + all.findLocalIndex(face, to);
    }
}
