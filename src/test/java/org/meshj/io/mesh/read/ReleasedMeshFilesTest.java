package org.meshj.io.mesh.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.io.mesh.MeshFile;
import org.meshj.measure.Table;
import org.meshj.pipeline.MeshResult;
import org.meshj.testing.Stacks;

/** Files that version 0.1.0 wrote, of two touching blocks with the labels 1 and 7, each 2 by 2 by 4 micron. */
class ReleasedMeshFilesTest {
    @ParameterizedTest
    @CsvSource({
        "hexahedra.vtu, 8, 1 7, micron, true, true",
        "hexahedra.msh, 8, 1 7, micron, false, true",
        "tetrahedra.vtu, 4, 1 7, micron, true, true",
        "quadratic.vtu, 4, 1 7, micron, true, true",
        "quadratic.msh, 4, 1 7, micron, false, true",
        "surface.vtu, 3, 1 7, micron, true, false",
        "surface.msh, 3, 1 7, micron, false, false",
        "surface.ply, 3, 1 7, micron, true, false",
        "surface.obj, 3, 1 7, micron, false, false",
        "seven.stl, 3, 1, micron, false, false",
        "seven.off, 3, 1, unit, false, false"
    })
    void opensWhole(String name, int corners, String labels, String unit, boolean hasColours, boolean hasIntensities)
            throws URISyntaxException {
        Path path = Path.of(getClass().getResource(name).toURI());
        MeshFile file = MeshReader.read(path, Stacks.task());
        assertThat(file.getMesh().corners()).isEqualTo(corners);
        assertThat(file.getUnit()).isEqualTo(unit);
        assertThat(file.getColours() != null).isEqualTo(hasColours);
        assertThat(file.intensities != null).isEqualTo(hasIntensities);
        for (int cell = 0; hasIntensities && cell < file.getMesh().cellCount(); cell++) {
            assertThat(file.intensities[cell]).isEqualTo(file.getMesh().label(cell));
        }
        Table objects = MeshResult.open(path.toString()).table("objects");
        int[] wanted =
                Arrays.stream(labels.split(" ")).mapToInt(Integer::parseInt).toArray();
        assertThat(Arrays.stream(file.getMesh().labels()).distinct().sorted().toArray())
                .isEqualTo(wanted);
        for (int row = 0; row < wanted.length; row++) {
            assertThat(objects.number("volume", row)).isCloseTo(16, within(1e-9));
            assertThat(objects.number("area", row)).isCloseTo(40, within(1e-9));
        }
    }
}
