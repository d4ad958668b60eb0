package org.meshj.fiji.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.fiji.Commands;
import org.meshj.fiji.ContourSpectrum;
import org.meshj.fiji.DenoiseForMeshing;
import org.meshj.fiji.DropMesh;
import org.meshj.fiji.ExtractSurfaceMesh;
import org.meshj.fiji.ExtractVolumeMesh;
import org.meshj.fiji.MeasureMesh;
import org.meshj.fiji.MeshFolder;
import org.meshj.fiji.MeshJCommand;
import org.meshj.fiji.MeshOnCluster;
import org.meshj.fiji.OpenMesh;
import org.meshj.fiji.SaveMesh;
import org.meshj.fiji.ViewMesh;
import org.meshj.fiji.input.SampleImages;
import org.meshj.fiji.view.MeshOverlay;
import org.meshj.measure.Table;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.InputException;

class KeysTest {
    @Test
    void optionsAreSplitAtSpacesOutsideBrackets() {
        assertThat(MacroOptions.split(" iso=3  invert save=[/a b/c [1] d.stl] tables=[x=y z] name=a[1] unit=[] "))
                .containsExactly("iso=3", "invert", "save=/a b/c [1] d.stl", "tables=x=y z", "name=a[1]", "unit=");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "isso=3 | Did you mean iso?",
                "voxels=3 | Did you mean voxel?",
                "frobnicate=1 | Its keys are",
                "method=nonsense | Use one of: auto, marching_cubes",
                "min_voxels=2.5 | not a whole number",
                "denoise=maybe | neither true nor false",
                "iso | has no value",
                "iso= | has no value",
                "iso=1 ISO=2 | given twice",
                "save=[a b | never closed",
                "iso=0,5 | decimals with a point",
                "iso=1d | not a number",
                "error=-1 | is negative",
                "threads=0 | at least 1",
                "voxel=1,1 | not 3 numbers",
                "voxel=1,0,1 | not usable",
                "range_sigma=0 | above 0",
                "spatial_sigma=500 | too wide",
                "channel=2 | has 1 channel",
                "save=a.xyz | no mesh format",
                "save={layer}.ply | stands for nothing",
                "results=contacts iso=60 denoise=false | no table \"contacts\"",
            })
    void badKeysNameTheirCause(String options, String cause) {
        assertThatThrownBy(() -> Commands.mesh(SampleImages.open("nuclei.tif"), options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "size=0 | not a usable length",
                "cell_size=-2 | not a usable length",
                "label_sizes=3 | not a list of labels",
                "label_sizes=3:0,5 | not a list of labels",
                "label_sizes=3:1,3:2 | names label 3 twice",
                "label_sizes=3:1e-5 | no finer label_sizes",
            })
    void badVolumeKeysNameTheirCause(String options, String cause) {
        assertThatThrownBy(() -> Commands.volume(SampleImages.open("cells.tif"), options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anOverlayReplacesOnlyItsOwnOutlines() {
        ImagePlus image = SampleImages.open("cells.tif");
        image.setOverlay(new Overlay(new Roi(1, 1, 3, 3)));
        Commands.mesh(image, "labels=1 overlay");
        int outlines = image.getOverlay().size();
        Commands.mesh(image, "labels=1 overlay");
        assertThat(image.getOverlay().size()).isEqualTo(outlines).isGreaterThan(3);
        MeshOverlay.remove(image);
        assertThat(image.getOverlay().size()).isEqualTo(1);
    }

    @Test
    void theSummarysKeysRepeatTheRun() {
        ImagePlus image = SampleImages.open("dividing.tif");
        image.setPosition(2, 1, 2);
        MeshResult first = Commands.mesh(image, "Method=[Marching Cubes] min_voxels=5 close=no unit=[my unit]");
        image.setPosition(1, 1, 1);
        MeshResult again = Commands.mesh(image, first.table("summary").text("keys", 0));
        assertThat(again.mesh().points()).isEqualTo(first.mesh().points());
    }

    @Test
    void theManualListsEveryKeyAndColumn() throws IOException {
        String manual = Files.readString(Path.of("docs/keys.md")) + Files.readString(Path.of("docs/tables.md"));
        for (MeshJCommand command : List.of(
                new ExtractSurfaceMesh(),
                new ExtractVolumeMesh(),
                new DenoiseForMeshing(),
                new DropMesh(),
                new ContourSpectrum(),
                new ViewMesh(),
                new OpenMesh(),
                new MeasureMesh(),
                new SaveMesh(),
                new MeshFolder(),
                new MeshOnCluster())) {
            for (Key key : command.getKeys().getAll()) {
                assertThat(manual).contains("`" + key.name + "`");
                assertThat(key.presentation.label)
                        .isNotEmpty()
                        .as("ImageJ shows an underscore as a space")
                        .doesNotContain("_");
            }
        }
        for (Table table : Commands.mesh(SampleImages.open("cells.tif"), "").tables()) {
            table.columns().stream()
                    .filter(column -> !column.matches("bin_\\d+|worst_.*"))
                    .forEach(column -> assertThat(manual).contains("`" + column + "`"));
        }
    }
}
