package org.meshj.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class SolverModelFilesTest {
    private static final Grid GRID = new Grid(6, 2, 4);

    /** A column of 3 x 2 x 4 bricks in two labels, and a component of 2 bricks that floats beside it. */
    private static final MeshResult BRICKS = new VolumeJob()
            .method(VolumeMethod.HEX)
            .smooth(false)
            .run(Stacks.of(GRID, (x, y, z) -> x < 3 ? (z < 2 ? 1 : 7) : x == 5 && z == 1 ? 7 : 0));

    /** The modulus is 100 (1 + x)^2. */
    private static final SaveOptions GRADED = SaveOptions.DEFAULT
            .withIntensity(Stacks.of(GRID, (x, y, z) -> 1 + x))
            .withModulus(0, 100, 2)
            .withPoisson(0.25);

    private final Task task = Stacks.task();

    @TempDir
    Path directory;

    @Test
    void anInpJobOmitsAndCountsUnsupportedComponents() throws IOException {
        String text = Files.readString(saveBricks("job.inp", GRADED.withScale(2).withLoad("z:-0.01")));

        assertThat(text)
                .contains(
                        "*ELASTIC\n900.0,0.25\n*SOLID SECTION, ELSET=MATERIAL_3, MATERIAL=MATERIAL_3\n",
                        "ZMIN,1,3\nZMAX,3,3,-0.08\n")
                .doesNotContain("MATERIAL_4");
        assertThat(text.split("\\*ELEMENT", -1)[0].lines()).hasSize(2 + 4 * 3 * 5);
        assertThat(Files.readAllLines(directory.resolve("job.inp.intensity.csv")))
                .hasSize(1 + 24)
                .noneMatch(line -> line.endsWith(",6.0"));
        assertThat(task.getNotes())
                .contains(
                        "load=z:-0.01 left out 1 component without a face in the fixed side ZMIN (2 of 26 elements).");
    }

    @Test
    void aFebJobHasEachElementInItsMaterialAndLabelSet() throws Exception {
        Document document = parseXml(saveBricks("job.feb", GRADED.withLoad("y:0.1")));

        List<Element> nodes = findElements(document, "node");
        Map<String, Double> moduli = new HashMap<>();
        findElements(document, "material")
                .forEach(material -> moduli.put(
                        material.getAttribute("name"),
                        Double.parseDouble(
                                material.getElementsByTagName("E").item(0).getTextContent())));
        List<String> lowerIds = List.of(findElements(document, "ElementSet")
                .get(0)
                .getTextContent()
                .trim()
                .split(",\\s*"));
        assertThat(findElements(document, "elem")).hasSize(26).allSatisfy(element -> {
            double[] centroid = new double[3];
            for (String id : element.getTextContent().split(",", -1)) {
                String[] coordinates =
                        nodes.get(Integer.parseInt(id) - 1).getTextContent().split(",", -1);
                Arrays.setAll(centroid, axis -> centroid[axis] + Double.parseDouble(coordinates[axis]) / 8);
            }
            assertThat(moduli.get(((Element) element.getParentNode()).getAttribute("name")))
                    .isCloseTo(100 * Math.pow(1 + centroid[0], 2), within(1e-6));
            assertThat(lowerIds.contains(element.getAttribute("id"))).isEqualTo(centroid[0] < 3 && centroid[2] < 2);
        });
        assertThat(findElements(document, "bc"))
                .extracting(condition -> condition.getAttribute("node_set"))
                .containsExactly("YMIN", "YMAX");
        assertThat(findElements(document, "dof").get(0).getTextContent()).isEqualTo("y");
        assertThat(findElements(document, "value").get(0).getTextContent()).isEqualTo("0.2");
    }

    @Test
    void nastranMaterialsFitTheirFields() throws IOException {
        assertThat(Files.readAllLines(saveBricks("m.nas", SaveOptions.DEFAULT.withModulus("1:1.23456e10,7:1234.5678"))))
                .contains("MAT1           11.235+10             0.3", "MAT1           71234.568             0.3");
        List<String> lines = Files.readAllLines(saveBricks("m.nas", GRADED));
        assertThat(lines).contains("PSOLID         4       4", "MAT1           4   3600.            0.25");
        assertThat(lines).filteredOn(line -> line.matches("CHEXA.{11} {7}4.*")).hasSize(2);
    }

    @Test
    void aVtuFileHasTheModulusOfEachElement() throws Exception {
        String encoded = findElements(parseXml(saveBricks("m.vtu", GRADED)), "DataArray").stream()
                .filter(array -> array.getAttribute("Name").equals("modulus"))
                .findFirst()
                .orElseThrow()
                .getTextContent();

        ByteBuffer bytes =
                ByteBuffer.wrap(Base64.getDecoder().decode(encoded.trim())).order(ByteOrder.LITTLE_ENDIAN);
        Mesh mesh = BRICKS.mesh();
        assertThat(bytes.getLong()).isEqualTo(4L * mesh.cellCount());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double x = (mesh.coordinate(mesh.vertex(cell, 0), 0) + mesh.coordinate(mesh.vertex(cell, 6), 0)) / 2;
            assertThat((double) bytes.getFloat()).isCloseTo(100 * (1 + x) * (1 + x), withinPercentage(1e-4));
        }
    }

    @Test
    void aRoundedSideIsAnErrorThatSuggestsCrop() {
        MeshResult ball =
                new VolumeJob().iso(0).denoiser(null).run(Stacks.of(Stacks.centred(10, 1, 1, 1), Stacks.ball(3)));

        assertThatThrownBy(() -> ball.save(directory.resolve("job.inp"), SaveOptions.DEFAULT.withLoad("z:0.1"), task))
                .hasMessageContainingAll("flat face in ZMIN", "crop");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void keysThatCannotBeAppliedAreRejectedOrReported() {
        assertThatThrownBy(() -> saveBricks("m.vtu", GRADED.withLoad("z:0.1"))).hasMessageContaining(".inp or .feb");
        assertThatThrownBy(() -> saveBricks("m.msh", GRADED)).hasMessageContaining("format with materials");
        assertThatThrownBy(() -> saveBricks("m.inp", SaveOptions.DEFAULT.withModulus(0, 1, 1)))
                .hasMessageContaining("needs the intensity");
        assertThatThrownBy(() -> GRADED.withPoisson(0.5)).hasMessageContaining("poisson=0.5");
        assertThatThrownBy(() -> new SurfaceJob().requireFormat("m.vtu", GRADED))
                .hasMessageContaining("volume mesh");

        saveBricks("m.inp", SaveOptions.DEFAULT.withModulus("5,17:50"));
        assertThat(task.getWarnings()).containsExactly("modulus lists labels that the mesh does not have: 17.");
    }

    @Test
    void prefetchedCellsComeInTheRequestedOrderAcrossBatches() {
        Mesh mesh = BRICKS.mesh();
        int[] order = IntStream.range(0, 100)
                .map(index -> (7 * index) % mesh.cellCount())
                .toArray();

        CellPrefetcher prefetcher =
                new CellPrefetcher(mesh, Arrays.stream(order).iterator(), task);

        for (int cell : order) {
            assertThat(prefetcher.readNextCell()).isEqualTo(Arrays.copyOfRange(mesh.cells(), 8 * cell, 8 * cell + 8));
        }
    }

    private Path saveBricks(String name, SaveOptions options) {
        return BRICKS.save(directory.resolve(name), options, task).getFiles().get(0);
    }

    private static Document parseXml(Path file) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    }

    private static List<Element> findElements(Document document, String tag) {
        NodeList nodes = document.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(index -> (Element) nodes.item(index))
                .toList();
    }
}
