package org.meshj.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.testing.ShakenLattice;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;

class TetMeshOptimizerTest {
    private static final int SIDE = 5;

    @Property(tries = 40, seed = "1")
    void aShakenLatticeGetsGoodAnglesAndKeepsItsBoxAndTopology(@ForAll long seed) {
        Mesh before = ShakenLattice.of(SIDE, 3, new Random(seed));
        TetComplex complex = TetComplexes.of(before, Stacks.task());
        TetComplexes.closeBoundary(complex, Stacks.task());
        new TetMeshOptimizer(complex, new FreeInterfaces(SIDE), 22, 19).optimize(Stacks.task());
        Mesh after = TetComplexes.toMesh(complex, Stacks.task());
        Solids.assertValid(after);
        assertThat(Solids.dihedrals(before).getMin()).isLessThan(12);
        assertThat(Solids.dihedrals(after).getMin()).isGreaterThan(19);
        assertThat(Solids.volume(after)).isCloseTo(SIDE * SIDE * SIDE, within(1e-9));
        for (int label = 1; label <= 3; label++) {
            assertThat(Solids.topology(after, label)).isEqualTo(Solids.topology(before, label));
        }
    }
}
