package org.meshj.extract.delaunay.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getFace;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.geometry.Predicates;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.LabelStatistics;
import org.meshj.image.region.Regions;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.task.Task;
import org.meshj.testing.ShakenLattice;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

/** Meshes of six cells to a voxel, which are broken on purpose. */
class TopologyRepairTest {
    private static final int SIDE = 7;

    /** A square ring of voxels around the middle, far larger than any repair. */
    private static final Stacks.Field RING =
            (x, y, z) -> z == 3 && Math.max(Math.abs(x - 3), Math.abs(y - 3)) == 2 ? 1 : 0;

    @Test
    void aBrokenRingIsBridgedAtTheBreak() {
        Mesh mesh = repaired(RING, except(RING, 1, 3, 3, 0));
        assertThat(Solids.topology(mesh, 1)).containsExactly(1, 0);
        assertThat(Solids.topology(where(mesh, centre -> centre[0] < 3.5), 1)).containsExactly(1, 1);
    }

    @Test
    void aRingThatShouldBeOpenIsCutAtTheGap() {
        Mesh mesh = repaired(except(RING, 1, 3, 3, 0), RING);
        assertThat(Solids.topology(mesh, 1)).containsExactly(1, 1);
        assertThat(Solids.topology(where(mesh, centre -> centre[0] < 3.5), 1)).containsExactly(2, 2);
    }

    @Test
    void aBreakAndAFalseBridgeDoNotCancel() {
        Stacks.Field theta = (x, y, z) -> RING.at(x, y, z) == 1 || (z == 3 && x == 3 && y > 1 && y < 5) ? 1 : 0;
        Mesh mesh = repaired(except(theta, 1, 3, 3, 0), except(theta, 5, 3, 3, 0));
        assertThat(Solids.topology(where(mesh, centre -> centre[0] < 3.5), 1)).containsExactly(1, 1);
        assertThat(Solids.topology(where(mesh, centre -> centre[0] > 2.5), 1)).containsExactly(1, 0);
    }

    @Test
    void aCavityThatLeaksIsClosed() {
        Stacks.Field shell =
                (x, y, z) -> Math.max(Math.abs(z - 3), Math.max(Math.abs(x - 3), Math.abs(y - 3))) == 2 ? 1 : 0;
        assertThat(Solids.topology(repaired(shell, except(shell, 1, 3, 3, 0)), 1))
                .containsExactly(1, 2);
    }

    @Test
    void piecesAreJoinedAndParted() {
        Stacks.Field rod = (x, y, z) -> y == 3 && z == 3 ? 1 : 0;
        assertThat(Solids.topology(repaired(rod, except(rod, 3, 3, 3, 0)), 1)).containsExactly(1, 1);
        assertThat(Solids.topology(repaired(except(rod, 3, 3, 3, 0), rod), 1)).containsExactly(2, 2);
    }

    @Property(tries = 4, seed = "1")
    void randomVoxelsKeepTheirTopologyAndLoseEveryPinch(@ForAll long seed) {
        int[] voxels = new Random(seed).ints(SIDE * SIDE * SIDE, 0, 2).toArray();
        Stacks.Field noise =
                (x, y, z) -> Math.max(x, Math.max(y, z)) < 4 ? voxels[(int) ((z * SIDE + y) * SIDE + x)] : 0;
        Mesh mesh = repaired(noise, noise);
        assertThat(Solids.topology(mesh, 1))
                .isEqualTo(Solids.topology(TetComplexes.toMesh(latticeOf(noise), Stacks.task()), 1));
        Surfaces.assertClosed(Solids.skin(mesh, label -> true));
    }

    @Property(tries = 3, seed = "2")
    void aCellsContactTellsWhatItAddsToTheEulerCharacteristic(@ForAll long seed) {
        Random random = new Random(seed);
        Mesh mesh = ShakenLattice.of(3, 1, random);
        Arrays.setAll(mesh.labels(), cell -> random.nextInt(6) == 0 ? 2 : 1);
        TetComplex cells = ShakenLattice.closed(mesh);
        int before = Solids.topology(mesh, 1).get(1);
        for (int cell = 0; cell < mesh.cellCount(); cell += 2) {
            int gain = new CellContact(cells).computeEulerChange(cell, 1);
            mesh.labels()[cell] ^= 3;
            int change = Solids.topology(mesh, 1).get(1) - before;
            mesh.labels()[cell] ^= 3;
            assertThat(gain).isIn(CellContact.FORBIDDEN, mesh.label(cell) == 1 ? -change : change);
        }
    }

    @Property(tries = 50, seed = "3")
    void theChargesOfASurfaceAddUpWhereverTheCubesCutIt(@ForAll long seed) {
        Random random = new Random(seed);
        TetComplex cells = new TetComplex(1);
        IntStream.range(0, PER_CELL)
                .forEach(i -> cells.addVertex(random.doubles(3, 0, SIDE - 1).toArray()));
        cells.addCell(0, 1, 2, 3, 1);
        Long2IntOpenHashMap charges = new Long2IntOpenHashMap();
        TriangleClipper cutter = new TriangleClipper(new PerturbedVoxelCentres(regionsOf(RING)), -1, SIDE);
        IntStream.range(0, PER_CELL).forEach(face -> cutter.clipTriangle(cells, face, charges::addTo));
        assertThat(charges.values()
                                .intStream()
                                .map(CubeEulerTerms::getEulerQuarters)
                                .sum()
                        + PER_CELL * CubeEulerTerms.getEulerQuarters(CubeEulerTerms.ofVertex(3, 1)))
                .isEqualTo(CubeEulerTerms.PER_SOLID);
    }

    private static Stacks.Field except(Stacks.Field field, int i, int j, int k, int label) {
        return (x, y, z) -> x == i && y == j && z == k ? label : field.at(x, y, z);
    }

    private static Mesh repaired(Stacks.Field image, Stacks.Field meshed) {
        Regions regions = regionsOf(image);
        TetComplex cells = latticeOf(meshed);
        TopologyRepair.repairTopology(
                cells, ImageTopology.ofLabels(regions), new SearchedCover(cells, regions), Stacks.task());
        ShakenLattice.assertLinked(cells);
        Mesh mesh = TetComplexes.toMesh(cells, Stacks.task());
        Solids.assertValid(mesh);
        return mesh;
    }

    private static Regions regionsOf(Stacks.Field image) {
        LabelVolume labels = IsoVolume.ofFinite(Stacks.of(new Grid(SIDE, SIDE, SIDE), image), 0.5)
                .asLabel();
        return Regions.of(labels, new LabelStatistics(labels, Stacks.task()), SIDE, Stacks.task());
    }

    private static TetComplex latticeOf(Stacks.Field labels) {
        Mesh mesh = ShakenLattice.unshaken(SIDE, () -> 1);
        Arrays.setAll(mesh.points(), i -> mesh.points()[i] - 0.5);
        TetComplex cells = ShakenLattice.closed(mesh);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double[] centre = CellGeometry.computeCentroid(cells, cell);
            cells.setLabel(cell, (int) labels.at(Math.rint(centre[0]), Math.rint(centre[1]), Math.rint(centre[2])));
        }
        return cells;
    }

    private static Mesh where(Mesh mesh, Predicate<double[]> centres) {
        TetComplex cells = TetComplexes.of(mesh, Stacks.task());
        return mesh.selectCells(IntStream.range(0, mesh.cellCount())
                .filter(cell -> centres.test(CellGeometry.computeCentroid(cells, cell)))
                .toArray());
    }

    /** Tries all cells against the centre of the voxel that they lie in. */
    private static final class SearchedCover implements VoxelCover {
        private final TetComplex cells;
        private final Regions regions;
        private final int[] found = new int[SIDE * SIDE * SIDE];

        SearchedCover(TetComplex cells, Regions regions) {
            this.cells = cells;
            this.regions = regions;
            addCellsAt(0, Stacks.task());
        }

        @Override
        public int getCell(int voxel) {
            return found[voxel];
        }

        @Override
        public void addCellsAt(int firstNewVertex, Task task) {
            PerturbedVoxelCentres grid = new PerturbedVoxelCentres(regions);
            int probe = cells.getVertexCount();
            double[] points = Arrays.copyOf(cells.getPoints(), 3 * probe + 3);
            IntStream.range(0, cells.getCellLimit()).filter(cells::isInside).forEach(cell -> {
                int voxel = regions.findNearestVoxel(CellGeometry.computeCentroid(cells, cell));
                IntStream.range(0, 3)
                        .forEach(axis ->
                                points[3 * probe + axis] = grid.getPosition(axis, regions.getIndex(voxel, axis)));
                if (IntStream.rangeClosed(getFace(cell, 0), getFace(cell, 3))
                        .allMatch(face -> Predicates.orient3d(
                                        points,
                                        cells.getFaceVertex(face, 0),
                                        cells.getFaceVertex(face, 1),
                                        cells.getFaceVertex(face, 2),
                                        probe)
                                > 0)) {
                    found[voxel] = cell;
                }
            });
        }
    }
}
