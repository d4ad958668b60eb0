package org.meshj.measure;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.meshj.topology.UnionFind;

/** The tables of a mesh, from the figures of its pieces. */
public final class PartitionedTables {
    /** The numbers in a link: a set of the piece, another piece, and a set of that. */
    public static final int LINK = 3;
    /** In place of the first set: the other has one more vertex on its surface than its piece has counted. */
    public static final int FAN = -1;

    private final List<PartitionSums> pieces;
    private final int[] firstSet;
    private final UnionFind sets;
    private final int[][] objectOfPart;
    private final int[][] solidOfPart;
    private final Table objects = new Table("objects");
    private final Contacts contacts = new Contacts();

    /**
     * Joins the pieces.
     *
     * @param links for each piece, the sets that go on in other pieces
     * @param byLabel whether an object is a label, or else a connected solid
     */
    public PartitionedTables(List<PartitionSums> pieces, List<int[]> links, boolean byLabel) {
        this.pieces = pieces;
        firstSet = new int[pieces.size() + 1];
        Arrays.setAll(
                firstSet,
                piece -> piece == 0
                        ? 0
                        : Math.addExact(
                                firstSet[piece - 1], pieces.get(piece - 1).getSetCount()));
        sets = new UnionFind(firstSet[pieces.size()]);
        objectOfPart = new int[pieces.size()][];
        solidOfPart = new int[pieces.size()][];
        for (int piece = 0; piece < pieces.size(); piece++) {
            int[] own = links.get(piece);
            for (int at = 0; at < own.length; at += LINK) {
                if (own[at] == FAN) {
                    pieces.get(own[at + 1]).parts.get(own[at + 2]).fans++;
                } else {
                    sets.union(firstSet[piece] + own[at], firstSet[own[at + 1]] + own[at + 2]);
                }
            }
            contacts.addAll(pieces.get(piece).contacts);
        }
        contacts.finish();
        sumObjects(byLabel);
    }

    public Table getObjects() {
        return objects;
    }

    public Contacts getContacts() {
        return contacts;
    }

    public Table getQuality() {
        return QualityMetrics.mergeDistributions(
                pieces.stream().map(piece -> piece.quality).collect(Collectors.toList()));
    }

    /** For each piece and each of its parts, the label of its row among the objects. */
    public int[][] getObjectOfComponent() {
        return objectOfPart;
    }

    /** The same, but always the number of its connected solid, from 0. */
    public int[][] getGlobalComponents() {
        return solidOfPart;
    }

    /** Each solid has one outer shell, and a shell's genus is 1 - (V - F / 2) / 2. */
    private void sumObjects(boolean byLabel) {
        Int2IntOpenHashMap numberOfSolid = new Int2IntOpenHashMap();
        SortedMap<Integer, ObjectSums> rows = new TreeMap<>();
        Function<Integer, ObjectSums> rowOf = id -> rows.computeIfAbsent(id, unused -> new ObjectSums(new double[3]));
        for (int piece = 0; piece < pieces.size(); piece++) {
            PartitionSums figures = pieces.get(piece);
            objectOfPart[piece] = new int[figures.parts.size()];
            solidOfPart[piece] = new int[figures.parts.size()];
            for (int set = 0; set < figures.getSetCount(); set++) {
                int root = sets.find(firstSet[piece] + set);
                int first = root == firstSet[piece] + set ? 1 : 0;
                if (set < figures.parts.size()) {
                    PartitionSums.Component part = figures.parts.get(set);
                    numberOfSolid.putIfAbsent(root, numberOfSolid.size() + 1);
                    solidOfPart[piece][set] = numberOfSolid.get(root) - 1;
                    objectOfPart[piece][set] = byLabel ? part.label : numberOfSolid.get(root);
                    ObjectSums row = rowOf.apply(objectOfPart[piece][set]);
                    row.addAll(part.sums);
                    row.componentCount += first;
                    row.cavityCount -= first;
                    row.genus += (double) (part.faces - 2 * part.fans) / 4;
                } else {
                    ObjectSums row =
                            rowOf.apply(objectOfPart[piece][figures.partOfShell.getInt(set - figures.parts.size())]);
                    row.cavityCount += first;
                    row.genus += first;
                }
            }
        }
        rows.forEach((id, row) -> row.addRowTo(objects, id, true));
    }
}
