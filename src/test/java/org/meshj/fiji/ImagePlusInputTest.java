package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageConverter;
import ij.process.LUT;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.fiji.input.SampleImages;

class ImagePlusInputTest {
    private static final String KEYS = "iso=70.5 denoise=false";

    @TempDir
    private Path folder;

    @Test
    void everyPixelTypeAndAVirtualStackGiveTheSameMesh() {
        double[] wanted =
                Commands.mesh(SampleImages.open("nuclei.tif"), KEYS).mesh().points();
        ImageConverter.setDoScaling(false);
        for (Consumer<ImageConverter> conversion : List.<Consumer<ImageConverter>>of(
                ImageConverter::convertToGray16, ImageConverter::convertToGray32, ImageConverter::convertToRGB)) {
            ImagePlus image = SampleImages.open("nuclei.tif");
            image.resetDisplayRange();
            conversion.accept(new ImageConverter(image));
            assertThat(Commands.mesh(image, KEYS).mesh().points()).isEqualTo(wanted);
        }
        ImagePlus virtual = IJ.openVirtual("test-images/nuclei.tif");
        assertThat(virtual.getStack().isVirtual()).isTrue();
        assertThat(Commands.mesh(virtual, KEYS).mesh().points()).isEqualTo(wanted);
    }

    @Test
    void originUnitsAndIntensityCalibrationAreApplied() {
        ImagePlus image = SampleImages.open("nuclei.tif");
        double[] plain = Commands.mesh(image, KEYS).mesh().points();
        Calibration calibration = image.getCalibration();
        calibration.xOrigin = 10;
        calibration.pixelDepth *= 1000;
        calibration.setZUnit("nm");
        calibration.setFunction(Calibration.STRAIGHT_LINE, new double[] {-1000, 2}, "HU");
        Arrays.setAll(plain, i -> plain[i] - (i % 3 == 0 ? 10 * calibration.pixelWidth : 0));
        assertThat(Commands.mesh(image, "iso=-859 denoise=false").mesh().points())
                .containsExactly(plain, within(1e-9));
    }

    @Test
    void channelAndFrameAreTheDisplayedOnesUnlessGiven() {
        ImagePlus image = SampleImages.open("dividing.tif");
        assertThat(Commands.mesh(image, "channel=2 min_voxels=9")
                        .table("objects")
                        .rows())
                .isEqualTo(1);
        image.setPosition(2, 3, 2);
        assertThat(Commands.mesh(image, "min_voxels=9").table("objects").rows()).isEqualTo(2);
    }

    @Test
    void theThresholdIsTheIsovalueAndTheImageIsLeftAlone() {
        ImagePlus image = SampleImages.open("nuclei.tif");
        image.getProcessor().setThreshold(66, 255);
        assertThat(Commands.mesh(image, "").table("summary").number("iso", 0)).isEqualTo(66);
        assertThat(image.getStack().getImageArray())
                .startsWith(Arrays.copyOf(
                        SampleImages.open("nuclei.tif").getStack().getImageArray(), image.getStackSize()));
    }

    @Test
    void labelsTakeTheColoursOfTheLookupTable() throws IOException {
        ImagePlus image = SampleImages.open("cells.tif");
        new ImageConverter(image).convertToGray32();
        byte[] ramp = new byte[256];
        IntStream.range(0, 256).forEach(i -> ramp[i] = (byte) i);
        image.getProcessor().setLut(new LUT(ramp, new byte[256], new byte[256]));
        image.setDisplayRange(0, 255);
        Commands.mesh(image, "labels=7 save=[" + folder.resolve("a.ply") + "]");
        assertThat(Files.readString(folder.resolve("a.ply"))).endsWith(" 7 7 0 0\n");
    }

    @Test
    void denoisingSavesACalibratedFloatStackAndNeverAveragesLabels() {
        for (String sample : List.of("nuclei.tif", "cells.tif")) {
            ImagePlus image = SampleImages.open(sample);
            image.getCalibration().zOrigin = 4;
            Commands.run(new DenoiseForMeshing(), image, "save=[" + folder + "/{image}.tif]");
            ImagePlus saved = IJ.openImage(folder.resolve(sample).toString());
            assertThat(saved.getOriginalFileInfo().description).contains("spacing=");
            assertThat(saved.getBitDepth()).isEqualTo(32);
            assertThat(saved.getCalibration().equals(image.getCalibration())).isTrue();
            assertThat(saved.getCalibration().zOrigin).isEqualTo(4);
            boolean unchanged = Arrays.equals((float[]) saved.getStack().getPixels(9), (float[])
                    image.getStack().getProcessor(9).convertToFloat().getPixels());
            assertThat(unchanged).isEqualTo(sample.equals("cells.tif"));
        }
    }
}
