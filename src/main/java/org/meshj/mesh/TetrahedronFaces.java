package org.meshj.mesh;

import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * Pairs the faces of tetrahedra, each at its lowest vertex. For three faces of a cell that is the cell's lowest vertex,
 * and for the fourth the next one, so each cell is listed twice. The other corners of the cell of a corner are
 * {@code corner ^ 1}, {@code corner ^ 2} and {@code corner ^ 3}.
 */
final class TetrahedronFaces {
    private static final String STAGE = "Linking faces";

    private final int[] cells;
    private final int[] mates;

    private TetrahedronFaces(int[] cells) {
        this.cells = cells;
        mates = new int[cells.length];
    }

    static int[] findOppositeFaces(Mesh mesh, Task task) {
        TetrahedronFaces faces = new TetrahedronFaces(mesh.cells());
        int[] twoLowest = new int[2 * mesh.cellCount()];
        task.forEachRange(STAGE, mesh.cellCount(), (start, end) -> faces.findLowest(start, end, twoLowest));
        IndexGroups filed = IndexGroups.ofRange(twoLowest, mesh.vertexCount(), task);
        task.forEachRange(STAGE, mesh.vertexCount(), (start, end) -> {
            FaceMatcher matcher = new FaceMatcher();
            for (int vertex = start; vertex < end; vertex++) {
                faces.linkAt(vertex, filed, matcher);
            }
        });
        return faces.mates;
    }

    private void findLowest(int start, int end, int[] twoLowest) {
        for (int cell = start; cell < end; cell++) {
            int lowest = lowestCorner(cell);
            twoLowest[2 * cell] = cells[lowest];
            twoLowest[2 * cell + 1] = Math.min(cells[lowest ^ 1], Math.min(cells[lowest ^ 2], cells[lowest ^ 3]));
        }
    }

    private int lowestCorner(int cell) {
        int first = Mesh.TETRAHEDRON * cell;
        int low = cells[first + 1] < cells[first] ? first + 1 : first;
        int high = cells[first + 3] < cells[first + 2] ? first + 3 : first + 2;
        return cells[high] < cells[low] ? high : low;
    }

    private void linkAt(int vertex, IndexGroups filed, FaceMatcher matcher) {
        matcher.reset(2 * (filed.getEnd(vertex) - filed.getStart(vertex)));
        for (int place = filed.getStart(vertex); place < filed.getEnd(vertex); place++) {
            int lowest = lowestCorner(filed.getMember(place) / 2);
            boolean isLowest = filed.getMember(place) % 2 == 0;
            for (int other = isLowest ? 1 : 0; other < (isLowest ? Mesh.TETRAHEDRON : 1); other++) {
                link(lowest ^ other, matcher);
            }
        }
    }

    private void link(int face, FaceMatcher matcher) {
        int mate = matcher.matchFace(cells[face ^ 1], cells[face ^ 2], cells[face ^ 3], face);
        mates[face] = mate;
        if (mate != CellFaces.NONE) {
            mates[mate] = face;
        }
    }
}
