package org.meshj.extract.walls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PackedVectorsTest {
    @Property(tries = 500, seed = "1")
    void eachPartBehavesAsANumberOfItsOwn(@ForAll long seed) {
        Random random = new Random(seed);
        long most = 1L << random.nextInt(20);
        long[] parts = random.longs(3, -most, most + 1).toArray();
        long[] limits = random.longs(3, 0, PackedVectors.ONE / 2).toArray();
        long triple = PackedVectors.of(parts[0], parts[1], parts[2]);
        long clamped = PackedVectors.clampVector(
                triple,
                -PackedVectors.of(limits[2], limits[1], limits[0]),
                PackedVectors.of(limits[0], limits[1], limits[2]));
        long scaled = PackedVectors.scaleVector(triple, PackedVectors.toFactor(-0.375));
        assertThat(new long[] {PackedVectors.getX(triple), PackedVectors.getY(triple), PackedVectors.getZ(triple)})
                .isEqualTo(parts);
        for (int axis = 0; axis < 3; axis++) {
            assertThat(PackedVectors.rotateAxes(triple, axis))
                    .isEqualTo(PackedVectors.of(parts[axis], parts[(axis + 1) % 3], parts[(axis + 2) % 3]));
            assertThat(PackedVectors.toFixedPoint(PackedVectors.getValue(clamped, axis)))
                    .isEqualTo(Math.max(-limits[2 - axis], Math.min(limits[axis], parts[axis])));
            assertThat(PackedVectors.toFixedPoint(PackedVectors.getValue(scaled, axis)))
                    .isEqualTo(Math.round(-0.375 * parts[axis]));
        }
    }
}
