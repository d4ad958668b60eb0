package org.meshj.extract.semiregular;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.meshj.extract.Isosurface;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.image.IsoVolume;
import org.meshj.mesh.Mesh;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class LevelUntanglingTest {
    @Test
    void aVertexThatPiercesTheFarSideComesBack() {
        Mesh ball = new MarchingCubes()
                .extract(IsoVolume.ofFinite(Stacks.of(Stacks.centred(8, 1, 1, 1), Stacks.ball(2.4)), 0), Stacks.task())
                .getMesh();
        int[] patches = new int[ball.cellCount()];
        Arrays.fill(patches, Isosurface.FREE);
        FittedMesh finest = new FittedMesh();
        finest.addSurface(ball, patches, vertex -> 0, vertex -> false);
        Mesh level = finest.mesh.toMesh();
        Arrays.setAll(level.points(), i -> (i < 3 ? -1.5 : 1) * level.points()[i]);
        assertThat(Surfaces.crossingPairs(level)).isPositive();
        assertThat(LevelUntangling.untangleLevel(level, finest, Stacks.task()).cardinality())
                .isZero();
        assertThat(Surfaces.crossingPairs(level)).isZero();
    }
}
