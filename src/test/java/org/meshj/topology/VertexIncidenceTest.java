package org.meshj.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.task.Monitor;
import org.meshj.task.Task;

class VertexIncidenceTest {
    private static final int VERTICES = 500;
    private static final int CELLS = 900;

    @Property(tries = 10, seed = "1")
    void fewVerticesAndManyGiveTheCellsThatASearchOfAllFinds(@ForAll long seed) {
        Random random = new Random(seed);
        int[] cells = random.ints(4 * CELLS, 0, VERTICES).toArray();
        VertexIncidence incidence =
                new VertexIncidence(cells, 4, VERTICES, new Task(1 + random.nextInt(9), Monitor.SILENT));
        // The first few small sets are scanned for, and the later ones looked up.
        for (int count : new int[] {0, 3, 200, 10, 1, 2, 3, 4, 5, 6, 7, 200, 10, 0}) {
            BitSet chosen = new BitSet();
            random.ints(count, 0, VERTICES).forEach(chosen::set);
            assertThat(incidence.findIncidentCells(chosen))
                    .isEqualTo(IntStream.range(0, CELLS)
                            .filter(cell ->
                                    Arrays.stream(cells, 4 * cell, 4 * cell + 4).anyMatch(chosen::get))
                            .toArray());
        }
    }
}
