package org.meshj.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.extract.Extraction;
import org.meshj.extract.PiecewiseMeasurements;
import org.meshj.extract.windows.MarchingWindows;
import org.meshj.extract.windows.WindowOptions;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.task.Cluster;
import org.meshj.task.Step;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

class PartitionSourceTest {
    /** Sends each step and its result through bytes, as other machines would get them. */
    private static final class Copying implements Cluster {
        @Override
        public <T extends Serializable> List<T> map(String stage, int count, Step<T> step) {
            return IntStream.range(0, count)
                    .mapToObj(i -> copy(copy(step).run(i, Stacks.task().withSingleThread())))
                    .toList();
        }

        @Override
        public void progress(String stage, double fraction) {}

        @Override
        public void log(String message) {
            assertThat(message).doesNotStartWith("This machine");
        }

        @Override
        public boolean isCancelled() {
            return false;
        }

        @SuppressWarnings({"unchecked", "BanSerializableRead"})
        private static <T> T copy(T object) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(object);
                out.flush();
                return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            } catch (IOException | ClassNotFoundException e) {
                throw new AssertionError(e);
            }
        }
    }

    @Test
    void aMeshInPartsGetsTheTableOfTheWhole(@TempDir Path folder) {
        Task cluster = new Task(1, new Copying());
        Extraction made = new MarchingWindows(new WindowOptions(1, 16, 15), folder).extract(lattice(5), cluster);
        PiecewiseMeasurements measured = made.getStatistics().measured;
        Mesh whole = made.getView().copyCellRange(0, made.getView().cellCount());
        Table quality = measured.tables.getQuality();
        assertThat(measured.parts.getPartitionCount()).isGreaterThan(2);
        for (int period : new int[] {5, 7}) {
            Guarantees promises = Guarantees.VALID_MESH.withExactTopology().withMinimum("min_dihedral", 60);
            CheckResults inParts =
                    new Verifier(promises).withReference(lattice(period)).checkMesh(measured.parts, quality, cluster);
            CheckResults inMemory =
                    new Verifier(promises).withReference(lattice(period)).checkMesh(whole, quality, Stacks.task());
            assertThat(VerifiedMeshes.rows(inParts)).isEqualTo(VerifiedMeshes.rows(inMemory));
            assertThat(VerifiedMeshes.missed(inParts).containsKey("euler_error"))
                    .isEqualTo(period != 5);
        }
    }

    /** A ladder, and beside it blocks of another label that touch along their edges. */
    private static LabelVolume lattice(int period) {
        return LabelVolume.of(ladder(period).withRecipe(() -> ladder(period)));
    }

    private static Volume ladder(int period) {
        return Stacks.of(
                new Grid(3, 18, 18),
                (x, y, z) ->
                        x == 0 ? (y % period == 0 || z % period == 0 ? 1 : 0) : (int) (y / 6) == (int) (z / 6) ? 2 : 0);
    }
}
