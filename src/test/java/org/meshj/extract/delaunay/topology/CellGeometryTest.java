package org.meshj.extract.delaunay.topology;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

class CellGeometryTest {
    @ParameterizedTest
    @CsvSource({"1, 2", "1e-3, 2", "1e-12, 1"})
    void noHalfIsSoFlatThatRoundingCouldTurnItOver(double height, int cellsAfter) {
        Task task = Stacks.task();
        double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, height};
        TetComplex cells =
                TetComplexes.of(new Mesh(Mesh.TETRAHEDRON, points, new int[] {0, 1, 2, 3}, new int[] {1}), task);
        TetComplexes.closeBoundary(cells, task);
        CellGeometry.bisectEdge(cells, 1, 2);
        assertThat(TetComplexes.toMesh(cells, task).cellCount()).isEqualTo(cellsAfter);
    }
}
