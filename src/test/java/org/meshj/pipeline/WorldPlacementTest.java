package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.meshj.io.stack.CountingStack.VOXELS;
import static org.meshj.io.stack.CountingStack.write;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.image.Grid;
import org.meshj.io.stack.array.ArrayDrafts;
import org.meshj.io.stack.dicom.DicomDraft;
import org.meshj.testing.Stacks;

/** A grid has the world placement and the anatomical space of its file for every value of the key {@code space}. */
class WorldPlacementTest {
    @TempDir
    private Path directory;

    @ParameterizedTest
    @CsvSource({
        "left-posterior-superior, LPS",
        "right-anterior-superior-time, RAS",
        "LAS, LAS",
        "3D-right-handed, UNKNOWN"
    })
    void readsNrrdSpace(String spaceName, AnatomicalSpace expected) throws IOException {
        String fields = "type: uchar\nencoding: raw\nspace directions: (0,1,0) (-2,0,0) (0,0,3)\nspace origin: (7,8,9)";
        assertWorld(expected, 5, 9, 12, ArrayDrafts.NRRD, fields, "\nspace: ", spaceName, "\n\n", new byte[VOXELS]);
    }

    @Test
    void readsNiftiAsRasOnlyWithTransform() throws IOException {
        byte[] voxels = new byte[VOXELS];
        assertWorld(
                AnatomicalSpace.RAS,
                9,
                9,
                12,
                ArrayDrafts.nifti2(ByteOrder.BIG_ENDIAN, 2).array(),
                voxels);
        assertWorld(
                AnatomicalSpace.UNKNOWN,
                0.5,
                0.4,
                2,
                ArrayDrafts.nifti1(ByteOrder.BIG_ENDIAN, 2).array(),
                voxels);
    }

    @Test
    void readsMetaImageAndDicomAsLps() throws IOException {
        String fields =
                "Offset = 7 8 9\nAnatomicalOrientation = RAI\nElementType = MET_UCHAR\nElementDataFile = LOCAL\n";
        assertWorld(AnatomicalSpace.LPS, 8, 9, 10, ArrayDrafts.META, fields, new byte[VOXELS]);
        assertWorld(
                AnatomicalSpace.LPS, 5, 8.5, 8.6, (Object) DicomDraft.enhanced().file(DicomDraft.EXPLICIT));
    }

    /** The coordinates are the expected world position of voxel (1, 1, 1), which is the first one after the crop. */
    private void assertWorld(AnatomicalSpace expected, double x, double y, double z, Object... fileParts)
            throws IOException {
        String path = write(directory.resolve("stack"), fileParts).toString();
        for (Space space : Space.values()) {
            Grid grid = new StackInput(path)
                    .space(space)
                    .open(Stacks.task())
                    .getVolume()
                    .crop(new int[] {1, 1, 1}, new int[] {4, 3, 2})
                    .getGrid();
            double[] position = {grid.getPosition(0, 0), grid.getPosition(1, 0), grid.getPosition(2, 0)};
            assertThat(grid.getAnatomicalSpace()).isEqualTo(expected);
            assertThat(Objects.requireNonNull(grid.getWorldPlacement()).transformPoints(position))
                    .containsExactly(new double[] {x, y, z}, within(1e-9));
            assertThat(space != Space.IMAGE || grid.getPlacement().isIdentity()).isTrue();
        }
    }
}
