package org.meshj.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.testing.Stacks;

class SolverFilesTest {
    private static final Volume BLOCKS = Stacks.of(new Grid(4, 3, 6), (x, y, z) -> z < 3 ? 1 : 7);

    @TempDir
    Path folder;

    @Test
    void aVtkFileWithNaNIsBinary() throws IOException {
        Path source = Files.writeString(
                folder.resolve("a.msh"),
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 2.5 0 0\n2 0 1 0\n3 0 0 0\n4 0 0 1\n$EndNodes\n"
                        + "$Elements\n1\n1 4 1 7 1 2 3 4\n$EndElements\n"
                        + "$ElementData\n1\n\"intensity\"\n0\n3\n0\n1\n1\n1 NaN\n$EndElementData\n");
        MeshResult.open(source.toString()).save(folder + "/b.vtk");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("b.vtk")));
        String text = new String(bytes.array(), StandardCharsets.ISO_8859_1);
        assertThat(text).contains("\nBINARY\n");
        assertThat(bytes.getDouble(text.indexOf("double\n") + 7)).isEqualTo(2.5);
        assertThat(bytes.getInt(text.indexOf("default\n") + 8)).isEqualTo(7);
        assertThat(bytes.getFloat(text.indexOf("float\n") + 6)).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"DELAUNAY, 1", "DELAUNAY, 2", "HEX, 1"})
    void anInpFileHasItsSetsOnTheRightFacesWithinCalculixsLimits(VolumeMethod method, int order) throws IOException {
        Map<String, List<String[]>> blocks = new HashMap<>();
        List<String[]> current = new ArrayList<>();
        for (String line : saved(method, "m.inp", new SaveOptions(1e-9 / 3, order))) {
            if (line.startsWith("*")) {
                current = blocks.computeIfAbsent(line.replaceFirst(", TYPE=.*", ""), unused -> new ArrayList<>());
            } else {
                assertThat(line.split(",")).hasSizeLessThanOrEqualTo(16).allMatch(field -> field.length() <= 20);
                current.add(line.split(","));
            }
        }
        assertThat(blocks)
                .containsKeys(
                        "*ELSET, ELSET=LABEL_1", "*ELSET, ELSET=LABEL_7", "*NSET, NSET=XMIN", "*SURFACE, NAME=OUTER");
        // The nodes of each face, from Abaqus's manual.
        String[] faces =
                method == VolumeMethod.HEX ? "1234 5876 1562 2673 3784 4851".split(" ") : "123 142 243 341".split(" ");
        Map.of("ZMAX", 5.5, "ZMIN", -0.5, "INTERFACE_1_7", 2.5).forEach((name, z) -> {
            for (String[] face : blocks.get("*SURFACE, NAME=" + name)) {
                String[] element = blocks.get("*ELEMENT").get(Integer.parseInt(face[0]) - 1);
                faces[face[1].charAt(1) - '1'].chars().forEach(node -> assertThat(Double.parseDouble(
                                blocks.get("*NODE").get(Integer.parseInt(element[node - '0']) - 1)[3]))
                        .isCloseTo(z * 1e-9 / 3, withinPercentage(0.1)));
            }
        });
    }

    @Test
    void nastranLinesKeepTheirWidthAndFebioIsWellFormed() throws Exception {
        assertThat(saved(VolumeMethod.DELAUNAY, "m.nas", new SaveOptions(1e6 / 7, 2)))
                .allMatch(line -> line.length() <= 80)
                .endsWith("ENDDATA");
        saved(VolumeMethod.HEX, "m.feb", new SaveOptions(1e-6, 1));
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("m.feb").toFile())
                        .getElementsByTagName("SolidDomain")
                        .getLength())
                .isEqualTo(2);
    }

    @Test
    void aFormatThatCannotHoldTheMeshIsRefusedBeforeTheWork() {
        assertThatThrownBy(() -> new SurfaceJob().requireFormat("m.inp", new SaveOptions(1, 1)))
                .hasMessageContaining("for a volume mesh");
        assertThatThrownBy(() -> new VolumeJob().method(VolumeMethod.HEX).requireFormat("m.inp", new SaveOptions(1, 2)))
                .hasMessageContaining("for tetrahedra");
    }

    private List<String> saved(VolumeMethod method, String name, SaveOptions options) throws IOException {
        new VolumeJob().method(method).run(BLOCKS).save(folder.resolve(name).toString(), options, Stacks.task());
        return Files.readAllLines(folder.resolve(name));
    }
}
