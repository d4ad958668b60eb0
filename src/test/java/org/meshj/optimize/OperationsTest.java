package org.meshj.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.geometry.Angles;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.testing.ShakenLattice;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;

/** Each operation alone, forced at random places of a mesh with tangled labels. */
class OperationsTest {
    private static final int SIDE = 3;
    private static final int LABELS = 2;
    private static final int ATTEMPTS = 150;

    enum Operation {
        REMOVE_EDGE,
        REMOVE_FACE,
        CONTRACT,
        SPLIT,
        SMOOTH;

        boolean apply(EditTransaction edits, Random random) {
            int cell;
            do {
                cell = random.nextInt(edits.cells.getCellLimit());
            } while (!edits.cells.isInside(cell));
            int edge = random.nextInt(EdgeRing.EDGES);
            int corner = getCorner(cell, random.nextInt(PER_CELL));
            double loss = TetrahedronRepair.MAX_PENALTY_INCREASE;
            return switch (this) {
                case REMOVE_EDGE -> new TetrahedronFlips(edits).removeEdge(cell, edge, loss);
                case REMOVE_FACE -> new TetrahedronFlips(edits).removeFace(corner, loss);
                case CONTRACT ->
                    new RepairEdgeCollapse(edits).collapseEdge(cell, edge, random.nextInt(2), loss) != TetComplex.NONE;
                case SPLIT -> new TetrahedronEdgeSplit(edits).splitEdge(cell, edge) != TetComplex.NONE;
                case SMOOTH -> new GaussNewtonSmoothing(edits).smoothVertex(edits.cells.getVertex(corner));
            };
        }
    }

    @Property(tries = 30, seed = "1")
    void anOperationKeepsTheMeshValidAndKnowsItsGain(@ForAll long seed, @ForAll Operation operation) {
        Random random = new Random(seed);
        Mesh before = ShakenLattice.of(SIDE, LABELS, random);
        EditTransaction edits = editsOf(before);
        double penalty = penaltyOf(edits);
        edits.begin();
        long made = IntStream.range(0, ATTEMPTS)
                .filter(i -> operation.apply(edits, random))
                .count();
        edits.end(true);
        assertThat(made).isPositive();
        assertThat(penalty - penaltyOf(edits))
                .isCloseTo(edits.getGain(), within(1e-9 * (penalty + TetrahedronRepair.MAX_PENALTY_INCREASE)));
        ShakenLattice.assertLinked(edits.cells);
        Mesh after = TetComplexes.toMesh(edits.cells, Stacks.task());
        Solids.assertValid(after);
        assertThat(Solids.volume(after)).isCloseTo(SIDE * SIDE * SIDE, within(1e-9));
        for (int label = 1; label <= LABELS; label++) {
            assertThat(Solids.topology(after, label)).isEqualTo(Solids.topology(before, label));
        }
    }

    @Property(tries = 10, seed = "2")
    void aTrialThatIsTakenBackLeavesNoTrace(@ForAll long seed) {
        Random random = new Random(seed);
        Mesh before = ShakenLattice.of(SIDE, LABELS, random);
        EditTransaction edits = editsOf(before);
        Mesh start = TetComplexes.toMesh(edits.cells, Stacks.task());
        edits.begin();
        for (int i = 0; i < ATTEMPTS; i++) {
            Operation.values()[i % Operation.values().length].apply(edits, random);
        }
        assertThat(TetComplexes.toMesh(edits.cells, Stacks.task()).cells()).isNotEqualTo(start.cells());
        edits.end(false);
        ShakenLattice.assertLinked(edits.cells);
        Mesh end = TetComplexes.toMesh(edits.cells, Stacks.task());
        assertThat(end.cells()).isEqualTo(start.cells());
        assertThat(end.points()).isEqualTo(start.points());
        assertThat(edits.anchors).isEmpty();
    }

    @Property(tries = 10, seed = "3")
    void aScoreIsNeverAboveTheSineOfTheLeastAngle(@ForAll long seed) {
        Mesh mesh = ShakenLattice.of(2, 1, new Random(seed));
        EditTransaction edits = editsOf(mesh);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double least = Solids.dihedrals(mesh.selectCells(new int[] {cell})).getMin();
            assertThat(edits.quality.computeScore(cell))
                    .isPositive()
                    .isLessThanOrEqualTo(Angles.computeSine(least) + 1e-9);
        }
    }

    private static EditTransaction editsOf(Mesh mesh) {
        EditTransaction edits = new EditTransaction(ShakenLattice.closed(mesh), new FreeInterfaces(SIDE), 19);
        edits.quality.target = Angles.computeSine(30);
        edits.maxSurfaceStep = 1;
        edits.maxSurfaceOffset = 0.5;
        return edits;
    }

    private static double penaltyOf(EditTransaction edits) {
        return edits.quality.sumPenalties(IntArrayList.toList(
                IntStream.range(0, edits.cells.getCellLimit()).filter(edits.cells::isInside)));
    }
}
