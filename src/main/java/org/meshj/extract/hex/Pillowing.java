package org.meshj.extract.hex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;

/**
 * Shrinks each label's bricks away from its surface, and fills the gap with a layer of cells that have one face on it.
 * Only then can the surface become smooth without flattening a cell.
 *
 * <p>Where a surface twists so that no direction leads inward, a brick is left out of the shrunken core. So all cells
 * are valid from the start.
 */
final class Pillowing {
    /** The nodes at which labels meet, once the core is chosen. */
    final BitSet interfaceNodes = new BitSet();

    private final HexGrid bricks;
    private final BitSet core = new BitSet();
    private final int[] around = new int[Cube.CORNERS];

    /** The nodes whose bricks are not all of one label and in its core. */
    private final BitSet mixed = new BitSet();

    Pillowing(HexGrid bricks) {
        this.bricks = bricks;
    }

    /** Without a call of this, the mesh has the plain bricks. */
    void chooseCore(Task task) {
        for (int brick = 0; brick < bricks.labels.length; brick++) {
            if (bricks.labels[brick] != 0) {
                core.set(brick);
            }
        }
        IntArrayList suspects = bricks.findInterfaceNodes(task);
        suspects.forEach((int node) -> interfaceNodes.set(node));
        mixed.or(interfaceNodes);
        for (int i = 0; i < suspects.size(); i++) {
            task.pollCancellation(i);
            untwist(suspects.getInt(i), suspects);
        }
    }

    /** Whether some of the bricks at a node may leave it. */
    boolean isMixed(int node) {
        return mixed.get(node);
    }

    /** The {@link NodeSectors sector} with which one of the bricks around a node leaves it, or 0 if it stays. */
    int getSector(int[] bricksAround, int place) {
        return NodeSectors.getSector(setOf(bricksAround, bricks.labels[bricksAround[place]]), place);
    }

    /** A bit for each face of a brick that gets a cell of the layer. */
    int getCoveredFaces(int brick) {
        int firstNode = bricks.getNode(brick, 0);
        int shrunken = 0;
        for (int corner = 0; corner < Cube.CORNERS && core.get(brick); corner++) {
            shrunken |= (mixed.get(firstNode + bricks.getNodeOffset(corner)) ? 1 : 0) << corner;
        }
        int faces = 0;
        for (int face = 0; face < Cube.FACES && shrunken != 0; face++) {
            int next = (Cube.getFaceCornerMask(face) & ~shrunken) == 0 ? bricks.getNeighbor(brick, face) : -1;
            faces |= next >= 0 && (bricks.labels[next] != bricks.labels[brick] || !core.get(next)) ? 1 << face : 0;
        }
        return faces;
    }

    /** Takes the brick out of the core that leaves the fewest twisted nodes. */
    private void untwist(int node, IntArrayList suspects) {
        int[] candidates = new int[Cube.CORNERS];
        bricks.getIncidentCells(node, candidates);
        int best = -1;
        int fewest = Integer.MAX_VALUE;
        for (int brick : candidates) {
            if (core.get(brick) && !NodeSectors.canShrink(setOf(candidates, bricks.labels[brick]))) {
                core.clear(brick);
                int twisted = countTwistedCorners(brick);
                core.set(brick);
                best = twisted < fewest ? brick : best;
                fewest = Math.min(fewest, twisted);
            }
        }
        if (best >= 0) {
            core.clear(best);
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                mixed.set(bricks.getNode(best, corner));
                suspects.add(bricks.getNode(best, corner));
            }
        }
    }

    private int countTwistedCorners(int brick) {
        int twisted = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            bricks.getIncidentCells(bricks.getNode(brick, corner), around);
            twisted += NodeSectors.canShrink(setOf(around, bricks.labels[brick])) ? 0 : 1;
        }
        return twisted;
    }

    private int setOf(int[] bricksAround, int label) {
        int set = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            set |= (bricks.labels[bricksAround[corner]] == label && core.get(bricksAround[corner]) ? 1 : 0) << corner;
        }
        return set;
    }
}
