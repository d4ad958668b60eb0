package org.meshj.fiji.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.fiji.Commands;
import org.meshj.fiji.ViewMesh;
import org.meshj.fiji.Workspace;
import org.meshj.fiji.input.SampleImages;
import org.meshj.fiji.input.StackSelection;
import org.meshj.image.Volume;
import org.meshj.pipeline.MeshResult;
import org.meshj.render.Camera;
import org.meshj.task.InputException;
import org.meshj.testing.Stacks;

class PictureKeysTest {
    private static final String FEW = "labels=1-3 verify=false picture_size=240,180 ";

    @TempDir
    private Path folder;

    @AfterEach
    void forget() {
        WindowManager.setTempCurrentImage(null);
        Workspace.names().forEach(Workspace::drop);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "colour=volumen | nothing to colour by",
                "colour=distance | needs a mesh to measure to",
                "colour_range=3,1 | empty range",
                "opacity=2 | no share from 0 to 1",
                "opacity=a:1 | not a list of labels",
                "hide=x | hide=x is not a list",
                "view=1 | is no direction",
                "span=0 | above 0",
                "picture_size=100.5,80 | two whole numbers",
                "backdrop=blue | white, gray, black",
                "turn=9999 | too many frames",
                "turn=8 snapshot=a.png | End it in .gif or .tif",
                "snapshot=a.jpg | names no format",
                "turn=3000 snapshot=a.tif | 4 GB",
                "level=1 | Did you mean levels?",
            })
    void badKeysNameTheirCause(String options, String cause) {
        assertThatThrownBy(() -> Commands.mesh(SampleImages.open("cells.tif"), options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theWordsOfAViewRepeatItsPicture() throws IOException {
        ImagePlus image = SampleImages.open("dividing.tif");
        image.setPosition(2, 1, 2);
        MeshResult mesh = Commands.mesh(image, "denoise=false min_voxels=20 verify=false");
        Volume stack = new StackSelection(image, "2", "2", Stacks.task()).toVolume();
        image.setPosition(1, 1, 1);
        RenderSettings look = RenderSettings.DEFAULT.with(RenderKey.PICTURE_SIZE, "300,200");
        MeshRendering figure = new MeshRendering(mesh, List.of(), stack, look, Stacks.task());
        Dimension size = look.getSize();
        Camera camera = figure.createCamera(size);
        camera.rotate(0.7, -0.4);
        camera.pan(1, 2);
        camera.span *= 1.3;
        for (String word :
                List.of("colour=area", "slice=true", "cut=x", "cut_at=19", "opacity=0.5,1:1", "backdrop=gray")) {
            look = look.with(RenderKey.findByName(word.split("=")[0]).orElseThrow(), word.split("=")[1]);
            figure.applySettings(look, Stacks.task());
        }
        Workspace.put("two", mesh);
        WindowManager.setTempCurrentImage(image);
        Path file = folder.resolve("again.png");
        Commands.run(
                new ViewMesh(), String.join(" ", look.withCamera(camera).toArguments()) + " snapshot=[" + file + "]");
        assertThat(meanDifference(ImageIO.read(file.toFile()), figure.draw(camera, size, false, Stacks.task())))
                .isLessThan(0.1);
    }

    @Test
    void aTurnIsTheSameAsGifAsTiffAndAsAStack() throws IOException {
        Commands.mesh(SampleImages.open("cells.tif"), FEW + "turn=4 snapshot=[" + folder.resolve("t.gif") + "]");
        Commands.mesh(SampleImages.open("cells.tif"), FEW + "turn=4 snapshot=[" + folder.resolve("t.tif") + "]");
        Commands.mesh(SampleImages.open("cells.tif"), FEW + "turn=4");
        ImagePlus stack = WindowManager.getCurrentImage();
        ImagePlus tiff = IJ.openImage(folder.resolve("t.tif").toString());
        ImageReader gif = ImageIO.getImageReadersByFormatName("gif").next();
        try (ImageInputStream in =
                ImageIO.createImageInputStream(folder.resolve("t.gif").toFile())) {
            gif.setInput(in);
            assertThat(List.of(gif.getNumImages(true), tiff.getStackSize(), stack.getStackSize()))
                    .containsOnly(4);
            for (int frame = 0; frame < 4; frame++) {
                assertThat(meanDifference(frameOf(tiff, frame), frameOf(stack, frame)))
                        .isZero();
                assertThat(meanDifference(frameOf(tiff, frame), gif.read(frame)))
                        .isLessThan(1);
                assertThat(meanDifference(frameOf(tiff, (frame + 1) % 4), gif.read(frame)))
                        .isGreaterThan(5);
                assertThat(gif.read(frame).getRGB(0, 0)).isEqualTo(0xffffffff);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1280,690", "1366,728", "1440,875", "1920,1040"})
    void windowsLieBesideEachOther(int width, int height) {
        Rectangle screen = new Rectangle(0, 25, width, height);
        Rectangle toolbar = new Rectangle(width / 2, 25, 600, 110);
        ScreenLayout desk = new ScreenLayout(screen, toolbar);
        List<Rectangle> windows = List.of(
                toolbar,
                desk.getStackBounds(),
                desk.getLogBounds(),
                desk.getViewerBounds(),
                desk.getTableBounds(0, 0.5),
                desk.getTableBounds(0.5, 1));
        assertThat(windows).allSatisfy(window -> {
            assertThat(screen.contains(window)).isTrue();
            assertThat(window.width).isGreaterThan(300);
            assertThat(windows).filteredOn(window::intersects).hasSize(1);
        });
    }

    private static BufferedImage frameOf(ImagePlus image, int frame) {
        return image.getStack().getProcessor(frame + 1).getBufferedImage();
    }

    /** Of a channel, in levels. */
    private static double meanDifference(BufferedImage a, BufferedImage b) {
        assertThat(List.of(a.getWidth(), a.getHeight())).containsExactly(b.getWidth(), b.getHeight());
        return IntStream.range(0, 3 * a.getWidth() * a.getHeight())
                .map(i -> Math.abs(level(a, i) - level(b, i)))
                .average()
                .orElseThrow();
    }

    private static int level(BufferedImage picture, int i) {
        return (picture.getRGB(i / 3 % picture.getWidth(), i / 3 / picture.getWidth()) >> (8 * (i % 3))) & 0xff;
    }
}
