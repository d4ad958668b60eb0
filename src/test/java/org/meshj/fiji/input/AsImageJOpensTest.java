package org.meshj.fiji.input;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.measure.CurveFitter;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.fiji.Commands;
import org.meshj.image.Volume;
import org.meshj.pipeline.RenderModels;
import org.meshj.pipeline.StackInput;
import org.meshj.render.RenderModel;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.TiffDraft;
import org.meshj.testing.TiffDraft.Page;

/** A TIFF that ImageJ reads rightly gives the same volume through MeshJ's reader, with and without ImageJ around it. */
class AsImageJOpensTest {
    private static final Task TASK = new Task(1, Monitor.SILENT);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "0, 2, ''",
        "1, 2, ''",
        "2, 72, ''",
        "2, 300, ''",
        "3, 500, ''",
        "3, 2000, ''",
        "3, 2000, unit=cm",
        "3, 20000, unit=cm;spacing=3",
        "3, 20000, unit=um;spacing=-3",
        "2, 2, spacing=0",
        "1, 3, unit=\\u00B5m;zunit=nm;spacing=1250;xorigin=2.5;zorigin=-1"
    })
    void voxelSizes(int unit, int dots, String lines) throws IOException {
        TiffDraft draft = new TiffDraft();
        for (int z = 0; z < 2; z++) {
            // ImageJ would take uncompressed pages to follow each other without a gap.
            Page page =
                    new Page(5, 4, (x, y, s) -> x).tag(259, 8).tag(282, dots, 1).tag(283, 2L * dots, 1);
            draft.add(page.tag(296, unit)
                    .described(lines.isEmpty() ? "" : ("ImageJ=1;images=2;" + lines + ";").replace(';', '\n')));
        }
        assertSame(draft.save(folder.resolve("a.tif")));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "8, 1", "12, 1", "16, 1", "16, 2", "32, 2"})
    void values(int bits, int format) throws IOException {
        TiffDraft draft = new TiffDraft();
        for (int z = 0; z < 2; z++) {
            draft.add(new Page(8, 4, (x, y, s) -> 37L * (x - 3) * (y + 1))
                    .tag(258, bits)
                    .tag(339, format));
        }
        assertSame(draft.save(folder.resolve("a.tif")));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 21})
    void calibrationCurves(int function) {
        ImagePlus image = IJ.createImage("", "8-bit ramp", 256, 2, 2);
        double[] coefficients = function == 21
                ? null
                : Arrays.copyOf(new double[] {2.5, 0.03, 40, 200, 0.1}, CurveFitter.getNumParams(function));
        image.getCalibration().setFunction(function, coefficients, "OD");
        assertSame(saved(image));
    }

    @Test
    void clipsCalibratedValuesAtZero() {
        ImagePlus image = IJ.createImage("", "8-bit ramp", 256, 2, 2);
        image.getCalibration().setFunction(0, new double[] {-100, 2}, "OD", true);
        assertSame(saved(image));
    }

    @Test
    void coloursAndTheSelection() {
        ImagePlus image = SampleImages.open("cells.tif");
        image = new ImagePlus("", image.getStack().convertToFloat());
        image.setLut(LUT.createLutFromColor(Color.ORANGE));
        image.setDisplayRange(1, 9);
        image.setRoi(3, 4, 5, 6);
        Path file = saved(image);
        ImagePlus opened = ImageFiles.open(file.toString());
        assertThat(opened.getRoi().getBounds()).isEqualTo(image.getRoi().getBounds());
        RenderModel own = RenderModels.of(Commands.mesh(opened, ""));
        RenderModel theirs = RenderModels.of(Commands.mesh(IJ.openImage(file.toString()), ""));
        assertThat(IntStream.range(1, 9).map(own::getColour).toArray())
                .isEqualTo(IntStream.range(1, 9).map(theirs::getColour).toArray())
                .doesNotHaveDuplicates();
    }

    private Path saved(ImagePlus image) {
        new FileSaver(image).saveAsTiff(folder.resolve("a.tif").toString());
        return folder.resolve("a.tif");
    }

    private static void assertSame(Path file) {
        Volume theirs = new StackSelection(IJ.openImage(file.toString()), "auto", "auto", TASK).toVolume();
        for (Volume own : List.of(
                new StackSelection(ImageFiles.open(file.toString()), "auto", "auto", TASK).toVolume(),
                new StackInput(file.toString()).open(TASK).getVolume())) {
            assertThat(own.getGrid()).usingRecursiveComparison().isEqualTo(theirs.getGrid());
            assertThat(own.load(TASK)).isDeepEqualTo(theirs.load(TASK));
        }
    }
}
