package org.meshj.fiji.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.meshj.fiji.Commands;
import org.meshj.image.Volume;
import org.meshj.io.stack.StackOptions;
import org.meshj.measure.Table;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.testing.CalibratedImg;
import org.meshj.testing.CalibratedImg.Axis;

/** ImgLib2 images through the commands and {@link Volume#of}. Each has two blocks of 4 x 4 x 4 voxels. */
class ImgStackTest {
    private static final long FIRST_ID = 1L << 40;
    private static final Axis X = new Axis("X", 0.5, 10, "µm");
    private static final Axis Y = new Axis("Y", 0.25, -3, "micron");
    private static final Axis Z = new Axis("Z", 2000, 1000, "nm");
    private static final Axis CHANNEL = new Axis("Channel", 1, 0, null);

    @Test
    void preservesIdsCalibrationAndOriginInAnyAxisOrder() {
        RandomAccessibleInterval<LongType> zyx = Views.permute(createBlocks(), 0, 2);
        RandomAccessibleInterval<LongType> zcxy = Views.permute(Views.stack(ArrayImgs.longs(6, 6, 10), zyx), 1, 3);
        for (MeshResult result : List.of(
                extractMesh(new CalibratedImg<>(zcxy, Z, CHANNEL, X, Y), "channel=2"),
                new SurfaceJob().run(Volume.of("dataset", new CalibratedImg<>(zyx, Z, Y, X))))) {
            Table objects = result.table("objects");
            assertThat(objects.text("source_label", 1)).isEqualTo(Long.toString(FIRST_ID + 1));
            assertThat(objects.number("volume", 0)).isCloseTo(16, within(0.1));
            assertCentre(objects, 11.25, -2.375, 6);
            assertThat(result.table("summary").text("unit", 0)).isEqualTo("micron");
            assertThat(result.table("summary").text("image", 0)).isEqualTo("dataset");
        }
    }

    @Test
    void preservesViewCoordinatesAndRequiresNamesForFourAxes() {
        RandomAccessibleInterval<LongType> view = Views.translate(createBlocks(), 100, -10, 3);
        MeshResult result = extractMesh(view, "");
        assertCentre(result.table("objects"), 102.5, -7.5, 5.5);
        assertThat(result.table("summary").text("status", 0)).contains("no voxel size");

        RandomAccessibleInterval<LongType> frames = Views.stack(view, view);
        assertThatThrownBy(() -> extractMesh(frames, "")).hasMessageContaining("axes=");
        StackOptions options = new StackOptions("tzyx", "auto", "auto");
        assertCentre(
                Commands.mesh(ImgStack.wrap(frames, options), "axes=tzyx frame=2")
                        .table("objects"),
                102.5,
                -7.5,
                5.5);
    }

    @Test
    void doesNotTreatDefaultZAxisAsCalibrated() {
        CalibratedImg<LongType> image = new CalibratedImg<>(createBlocks(), X, Y, new Axis("Z", 1, 0, null));
        assertThat(extractMesh(image, "").table("summary").text("status", 0)).contains("no step along z");
        assertThat(Volume.of("a", image).getGrid().getUnit()).isEqualTo("pixel");
    }

    @Test
    void convertsLabelSetsToIds() {
        Table numbered = new SurfaceJob()
                .run(Volume.of("a", createLabeling(index -> Set.of(70 - index))))
                .table("objects");
        assertThat(new double[] {numbered.number("label", 0), numbered.number("label", 1)})
                .containsExactly(69, 70);
        assertCentre(numbered, 6.5, 2.5, 2.5);

        Table named = extractMesh(createLabeling(index -> Set.of(index)), "").table("objects");
        assertThat(List.of(named.text("name", 0), named.text("name", 1))).containsExactly("0", "1");
        assertThatThrownBy(() -> extractMesh(createLabeling(index -> Set.of("a", "b")), ""))
                .hasMessageContaining("overlap");
        assertThatThrownBy(() -> extractMesh(ArrayImgs.argbs(4, 4, 4), "")).hasMessageContaining("ARGBType");
    }

    private static MeshResult extractMesh(RandomAccessibleInterval<?> image, String options) {
        return Commands.mesh(ImgStack.wrap(image, StackOptions.AUTO), options);
    }

    private static void assertCentre(Table objects, double... expected) {
        assertThat(new double[] {objects.number("x", 0), objects.number("y", 0), objects.number("z", 0)})
                .containsExactly(expected, within(0.1));
    }

    private static RandomAccessibleInterval<LongType> createBlocks() {
        RandomAccessibleInterval<LongType> image = ArrayImgs.longs(10, 6, 6);
        for (int index = 0; index < 2; index++) {
            for (LongType voxel : Views.offsetInterval(image, new long[] {1 + 4 * index, 1, 1}, new long[] {4, 4, 4})) {
                voxel.set(FIRST_ID + index);
            }
        }
        return image;
    }

    /** The voxels of an ImgLabeling are sets too. The function returns the labels of block 0 or 1. */
    private static RandomAccessibleInterval<Set<Object>> createLabeling(LongFunction<Set<Object>> labelsOfBlock) {
        RandomAccessibleInterval<LongType> blocks = createBlocks();
        return Views.interval(
                new FunctionRandomAccessible<Set<Object>>(
                        3,
                        (position, labels) -> {
                            long id = blocks.getAt(position).get();
                            labels.clear();
                            labels.addAll(id == 0 ? Set.of() : labelsOfBlock.apply(id - FIRST_ID));
                        },
                        HashSet::new),
                blocks);
    }
}
