package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.stream.IntStream;
import org.meshj.mesh.tetrahedron.StarReader;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.topology.UnionFind;

/** How the cells of each label lie around one vertex. */
final class VertexLink {
    private final TetComplex cells;
    private final StarReader reader;
    private final IntArrayList star;
    private final IntArrayList labels = new IntArrayList();

    /** For each face between labels at the vertex, from each labelled side: the label and the face's far edge. */
    private final IntArrayList owners = new IntArrayList();

    private final IntArrayList tails = new IntArrayList();
    private final IntArrayList heads = new IntArrayList();

    VertexLink(TetComplex cells) {
        this.cells = cells;
        reader = new StarReader(cells);
        star = reader.corners;
    }

    VertexLink loadVertex(int vertex) {
        reader.readStar(vertex);
        labels.clear();
        owners.clear();
        tails.clear();
        heads.clear();
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            int label = cells.getLabel(getCell(corner));
            for (int k = 1; k < PER_CELL && CellContact.isSolid(label); k++) {
                if (cells.getLabel(getCell(cells.getOppositeFace(getSibling(corner, k)))) != label) {
                    addFace(getSibling(corner, k), vertex, label);
                }
            }
        }
        return this;
    }

    private void addFace(int face, int vertex, int label) {
        int own = cells.getFaceVertex(face, 0) == vertex ? 0 : cells.getFaceVertex(face, 1) == vertex ? 1 : 2;
        owners.add(label);
        tails.add(cells.getFaceVertex(face, (own + 1) % 3));
        heads.add(cells.getFaceVertex(face, (own + 2) % 3));
        if (!labels.contains(label)) {
            labels.add(label);
        }
    }

    /** Those whose surface has the vertex, without the background. */
    int[] getLabels() {
        return labels.toIntArray();
    }

    /** Of a label's surface. */
    int countTriangles(int label) {
        int count = 0;
        for (int i = 0; i < owners.size(); i++) {
            count += owners.getInt(i) == label ? 1 : 0;
        }
        return count;
    }

    /** Of the inside of a label on a small sphere around the vertex: 1 for a disk. */
    int getEulerCharacteristic(int label) {
        if (isOneRing(label)) {
            return 1;
        }
        IntOpenHashSet inner = new IntOpenHashSet();
        int own = 0;
        for (int corner : star.toIntArray()) {
            if (cells.getLabel(getCell(corner)) == label) {
                own++;
                IntStream.range(0, 3).forEach(i -> inner.add(cells.getFaceVertex(corner, i)));
            }
        }
        inner.removeAll(rimOf(label));
        return own - (3 * own - countTriangles(label)) / 2 + inner.size();
    }

    /** Over all labels. */
    int countSingularities() {
        int sum = 0;
        for (int i = 0; i < labels.size(); i++) {
            sum += countSingularities(labels.getInt(i));
        }
        return sum;
    }

    /** How often a label's surface touches itself at the vertex or along an edge at it. */
    int countSingularities(int label) {
        if (isOneRing(label)) {
            return 0;
        }
        IntArrayList rim = rimOf(label);
        UnionFind rings = new UnionFind(rim.size());
        for (int i = 0; i < owners.size(); i++) {
            if (owners.getInt(i) == label) {
                rings.union(rim.indexOf(tails.getInt(i)), rim.indexOf(heads.getInt(i)));
            }
        }
        long apart =
                IntStream.range(0, rim.size()).filter(i -> rings.find(i) == i).count();
        return countTriangles(label) - rim.size() + (int) Math.max(0, apart - 1);
    }

    private IntArrayList rimOf(int label) {
        IntArrayList rim = new IntArrayList();
        for (int i = 0; i < owners.size(); i++) {
            if (owners.getInt(i) == label && !rim.contains(tails.getInt(i))) {
                rim.add(tails.getInt(i));
            }
        }
        return rim;
    }

    /** A walk that always takes the first way on never meets a second one, so it covers nothing but a single ring. */
    private boolean isOneRing(int label) {
        int first = owners.indexOf(label);
        int at = first;
        for (int left = countTriangles(label); left > 0; left--) {
            int next = 0;
            while (tails.getInt(next) != heads.getInt(at) || owners.getInt(next) != label) {
                next++;
            }
            at = next;
            if (at == first) {
                return left == 1;
            }
        }
        return false;
    }
}
