package org.meshj.mesh.tetrahedron;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Lists the stars of vertices without marking cells, so that several threads can, while the complex stays as it is. */
public final class StarReader {
    /** The corners at the last vertex. */
    public final IntArrayList corners = new IntArrayList();

    /** For each of those, the places in that list of its three neighbours. */
    private final IntArrayList neighbours = new IntArrayList();

    private final TetComplex cells;

    /** A hash table of places in the list, which need not be emptied: an entry counts only if the list confirms it. */
    private int[] places = new int[256];

    private final IntArrayList slots = new IntArrayList();

    public StarReader(TetComplex cells) {
        this.cells = cells;
    }

    /** For a vertex that cells surround. */
    public void readStar(int vertex) {
        while (!fits(vertex)) {
            places = new int[4 * places.length];
        }
    }

    /** The place of the corner beyond a corner's sibling 1, 2 or 3. */
    public int getNeighbour(int place, int other) {
        return neighbours.getInt(3 * place + other - 1);
    }

    private boolean fits(int vertex) {
        corners.clear();
        neighbours.clear();
        slots.clear();
        placeOf(cells.getIncidentCell(vertex), vertex);
        for (int i = 0; i < corners.size(); i++) {
            if (2 * corners.size() > places.length) {
                return false;
            }
            for (int other = 1; other < TetrahedronCorners.PER_CELL; other++) {
                neighbours.add(placeOf(getCell(cells.getOppositeFace(getSibling(corners.getInt(i), other))), vertex));
            }
        }
        return true;
    }

    /** Lists the cell if it is new. */
    private int placeOf(int cell, int vertex) {
        for (int hash = HashCommon.mix(cell); ; hash++) {
            int slot = hash & (places.length - 1);
            int place = places[slot];
            if (place >= slots.size() || slots.getInt(place) != slot) {
                places[slot] = slots.size();
                slots.add(slot);
                corners.add(cells.findCorner(cell, vertex));
                return places[slot];
            }
            if (getCell(corners.getInt(place)) == cell) {
                return place;
            }
        }
    }
}
