package org.meshj.io.mesh.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;

class ParallelGridTest {
    @Test
    void hexahedraKeepTheirVertexOrderAndMeasurements(@TempDir Path directory) {
        MeshResult expected = Jobs.of("hex")
                .kind(Kind.LABELS)
                .maps(new MapOptions("mean_curvature"))
                .run(Stacks.of(Stacks.centred(12, 1, 1, 1), Stacks.mask(Stacks.ball(3.7), 1)));
        String path = directory.resolve("ball.pvtu").toString();
        expected.save(path);
        MeshResult actual = MeshResult.open(path);
        assertThat(actual.mesh().points()).isEqualTo(expected.mesh().points());
        assertThat(actual.mesh().cells()).isEqualTo(expected.mesh().cells());
        assertThat(actual.map("mean_curvature")).isEqualTo(expected.map("mean_curvature"));
        for (String column : new String[] {"volume", "area"}) {
            assertThat(actual.table("objects").number(column, 0))
                    .isCloseTo(expected.table("objects").number(column, 0), withinPercentage(1e-9));
        }
    }
}
