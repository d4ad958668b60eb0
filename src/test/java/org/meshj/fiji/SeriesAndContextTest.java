package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.fiji.output.Picture;
import org.meshj.fiji.output.ViewerExport;
import org.meshj.fiji.view.RenderKey;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.fiji.view.ViewerFrame;
import org.meshj.measure.Table;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.testing.Stacks;

class SeriesAndContextTest {
    @TempDir
    private Path directory;

    @Test
    void meshToLabelsTakesTheGridOfTheMeshedImageByDefault() {
        ImagePlus image = createSeries();
        WindowManager.setTempCurrentImage(image);
        Commands.run(new ExtractSurfaceMesh(), image, "kind=labels frame=2 name=cube");
        Commands.run(new MeshToLabels(), "mesh=cube");
        ImagePlus labels = WindowManager.getCurrentImage();
        Workspace.drop("cube");
        WindowManager.setTempCurrentImage(null);

        assertThat(labels.getDimensions()).containsExactly(16, 8, 1, 8, 1);
        assertThat(labels.getStack().getVoxel(7, 3, 3)).isEqualTo(1);
        assertThat(labels.getStack().getVoxel(3, 3, 3)).isZero();
    }

    @Test
    void meshToLabelsJoinsASeriesOnOneGrid() {
        Commands.mesh(createSeries(), "kind=labels frame=all save=[" + directory + "/cube-{frame}.vtu]");
        Commands.run(new MeshToLabels(), "mesh=[" + directory + "/cube.pvd] voxel=1,1,1");
        ImagePlus labels = WindowManager.getCurrentImage();
        WindowManager.setTempCurrentImage(null);

        assertThat(labels.getNFrames()).isEqualTo(3);
        for (int frame = 0; frame < 3; frame++) {
            for (int cube = 0; cube < 3; cube++) {
                int x = (int) Math.round(labels.getCalibration().getRawX(3 + 4 * cube));
                assertThat(labels.getStack().getVoxel(x, 3, frame * labels.getNSlices() + 3))
                        .isEqualTo(cube == frame ? 1 : 0);
            }
        }
    }

    @Test
    void aContextIsDrawnTranslucentAroundTheMesh() {
        MeshResult spot =
                new SurfaceJob().iso(0).denoiser(null).run(Stacks.of(Stacks.centred(20, 1, 1, 1), Stacks.ball(3)));
        MeshResult nucleus =
                new SurfaceJob().iso(0).denoiser(null).run(Stacks.of(Stacks.centred(20, 1, 1, 1), Stacks.ball(8)));
        Picture alone = new Picture(spot)
                .with("picture_size", "200,200")
                .with("span", "20")
                .with("centre", "0,0,0")
                .with("edges", "false");
        ImageProcessor without = alone.image(Stacks.task()).getProcessor();
        ImageProcessor with = alone.withContext(nucleus).image(Stacks.task()).getProcessor();

        assertThat(without.get(160, 100) & 0xffffff).isEqualTo(0xffffff);
        assertThat(with.get(160, 100) & 0xffffff).isNotEqualTo(0xffffff);
        assertThat(with.getPixelValue(100, 100))
                .as("the spot shows through")
                .isLessThan(with.getPixelValue(160, 100) - 10);
    }

    /** The viewer's corrections run the summary's keys again. */
    @Test
    void theSummarysKeysRepeatTheIntensityImage() {
        ImagePlus other = IJ.createHyperStack("other", 16, 8, 2, 8, 1, 8);
        IntStream.rangeClosed(1, 16)
                .forEach(plane -> other.getStack().getProcessor(plane).add(plane % 2 == 0 ? 70 : 30));
        String path = directory.resolve("other image.tif").toString();
        IJ.saveAsTiff(other, path);
        MeshResult first = Commands.mesh(
                createSeries(), "kind=labels frame=1 maps=intensity intensity_channel=2 intensity=[" + path + "]");
        Table objects = Commands.mesh(createSeries(), first.table("summary").text("keys", 0))
                .table("objects");

        assertThat(objects.number("c1_mean", 0)).isEqualTo(30);
        assertThat(objects.number("intensity_mean", 0)).isCloseTo(70, withinPercentage(0.01));
    }

    @Test
    void aMovieHasAPictureOfEachFrame() {
        List<ViewerFrame> frames = Stream.of(1, 3)
                .map(frame -> new ViewerFrame(Commands.mesh(createSeries(), "kind=labels frame=" + frame), null))
                .toList();
        RenderSettings settings = RenderSettings.DEFAULT
                .with(RenderKey.VIEW, "image")
                .with(RenderKey.CENTRE, "7.5,3.5,3.5")
                .with(RenderKey.SPAN, "16")
                .with(RenderKey.PICTURE_SIZE, "160,160");
        Path path = directory.resolve("movie.tif");
        new ViewerExport("cube", frames.get(0), List.of(), "none", (mesh, task) -> List.of())
                .writeMovie(path, frames, settings, Stacks.task());
        ImageStack movie = IJ.openImage(path.toString()).getStack();

        assertThat(movie.size()).isEqualTo(2);
        assertThat(movie.getProcessor(1).get(40, 80) & 0xffffff).isNotEqualTo(0xffffff);
        assertThat(movie.getProcessor(2).get(40, 80) & 0xffffff).isEqualTo(0xffffff);
    }

    /** A cube of four voxels along each side moves by four voxels along x in each of three frames. */
    private static ImagePlus createSeries() {
        ImagePlus image = IJ.createHyperStack("series", 16, 8, 1, 8, 3, 8);
        for (int voxel = 0; voxel < 3 * 64; voxel++) {
            int frame = voxel / 64;
            image.getStack().setVoxel(2 + 4 * frame + voxel % 4, 2 + voxel / 4 % 4, 8 * frame + 2 + voxel / 16 % 4, 1);
        }
        return image;
    }
}
