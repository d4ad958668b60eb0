package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.meshj.geometry.Cube;
import org.meshj.image.region.Regions;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/** Compares the objects' surfaces with the image, cube by cube. The cells have their {@link ObjectLabels}. */
final class TopologyDefectSearch {
    /** Layers of cubes that are compared at once: few enough for the cache, and more than most triangles span. */
    private static final int SLAB = 12;

    private static final String STAGE = "Comparing topology";

    private final TetComplex cells;
    private final ImageTopology image;
    private final Regions regions;
    private final PerturbedVoxelCentres grid;
    private final ObjectLabels objects;
    private final VoxelCover cover;
    private final Slab[] slabs;
    private final BitSet onSurface = new BitSet();

    TopologyDefectSearch(TetComplex cells, ImageTopology image, ObjectLabels objects, VoxelCover cover) {
        this.objects = objects;
        this.cells = cells;
        this.image = image;
        this.cover = cover;
        regions = image.regions;
        grid = new PerturbedVoxelCentres(regions);
        slabs = new Slab[regions.getSize(2) / SLAB + 1];
        Arrays.setAll(slabs, Slab::new);
    }

    /**
     * The faults, by object and place.
     *
     * @param pinched gets the vertices at which a label touches itself
     */
    List<TopologyDefect> findDefects(BitSet pinched, Task task) {
        IntArrayList missed = missedVoxels(task);
        IntArrayList free = IntArrayList.toList(missed.intStream().filter(voxel -> !image.isAtSaddle(voxel)));
        HomotopicDeformation morph = new HomotopicDeformation(regions, free, image::getObject, this::meshLabel, task);
        missed.intStream()
                .filter(voxel -> morph.getLabel(voxel) != meshLabel(voxel))
                .forEach(this::addCubesAt);
        addFaces(task);
        onSurface.stream().forEach(vertex -> slabs[slabOf(cubeOf(vertex))].vertices.add(vertex));
        task.forEach(STAGE, slabs.length, slab -> slabs[slab].compareWithImage(morph, task));
        SortedMap<Integer, Long2IntOpenHashMap> differences = new TreeMap<>();
        for (Slab slab : slabs) {
            slab.nonManifoldVertices.forEach((int vertex) -> pinched.set(vertex));
            slab.differences.forEach((label, own) -> differences
                    .computeIfAbsent(label, first -> new Long2IntOpenHashMap())
                    .putAll(own));
        }
        List<TopologyDefect> faults = new ArrayList<>();
        differences.forEach((label, own) -> {
            task.checkCancelled();
            addFaults(label, own, faults);
        });
        return faults;
    }

    private IntArrayList missedVoxels(Task task) {
        return task.withoutProgress()
                .select(STAGE, regions.getVoxelCount(), voxel -> meshLabel(voxel) != image.getObject(voxel));
    }

    private int meshLabel(int voxel) {
        return cells.getLabel(cover.getCell(voxel));
    }

    /** Only at such a voxel can the image have a surface in a cube where the mesh has none. */
    private void addCubesAt(int voxel) {
        long last = PerturbedVoxelCentres.packCube(
                regions.getIndex(voxel, 0), regions.getIndex(voxel, 1), regions.getIndex(voxel, 2));
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            long cube = PerturbedVoxelCentres.shiftCube(
                    last,
                    -Cube.getCoordinate(corner, 0),
                    -Cube.getCoordinate(corner, 1),
                    -Cube.getCoordinate(corner, 2));
            addCharge(image.getObject(voxel), cube, 0);
            addCharge(meshLabel(voxel), cube, 0);
        }
    }

    private void addFaces(Task task) {
        task.withoutProgress()
                .select(
                        STAGE,
                        getCornerCount(cells.getCellLimit()),
                        face -> cells.isInside(getCell(face)) && isCountedSide(face))
                .forEach((int face) -> addFace(face));
    }

    private void addFace(int face) {
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (int i = 0; i < 3; i++) {
            int slab = slabOf(cubeOf(cells.getFaceVertex(face, i)));
            lowest = Math.min(lowest, slab);
            highest = Math.max(highest, slab);
            onSurface.set(cells.getFaceVertex(face, i));
        }
        for (int slab = lowest; slab <= highest; slab++) {
            slabs[slab].faces.add(face);
        }
    }

    /** A wall between two labels is cut once for both. */
    private boolean isCountedSide(int face) {
        int own = cells.getLabel(getCell(face));
        if (own == 0) {
            return false;
        }
        int other = cells.getLabel(getCell(cells.getOppositeFace(face)));
        return own > other || !CellContact.isSolid(other);
    }

    private void addCharge(int label, long cube, int charge) {
        if (label != 0) {
            slabs[slabOf(cube)].getEulerTerms(label).addTo(cube, charge);
        }
    }

    private long cubeOf(int vertex) {
        double[] points = cells.getPoints();
        return PerturbedVoxelCentres.packCube(
                (int) Math.floor(grid.getIndex(0, points[3 * vertex])),
                (int) Math.floor(grid.getIndex(1, points[3 * vertex + 1])),
                (int) Math.floor(grid.getIndex(2, points[3 * vertex + 2])));
    }

    private static int slabOf(long cube) {
        return (PerturbedVoxelCentres.unpackIndex(cube, 2) + 1) / SLAB;
    }

    private void addFaults(int label, Long2IntOpenHashMap differences, List<TopologyDefect> faults) {
        for (CubeCluster cluster : CubeCluster.findUnbalancedClusters(differences)) {
            faults.add(new TopologyDefect(
                    label,
                    cluster.computeSites().stream().map(this::siteOf).collect(Collectors.toList()),
                    -cluster.getEulerExcess()));
        }
    }

    private TopologyDefect.Site siteOf(long[] cubes) {
        int cell = cover.getCell(regions.findNearestVoxel(grid.getCubeCentre(cubes[0])));
        return new TopologyDefect.Site(grid, cubes, cells.getVertex(getCorner(cell, 0)));
    }

    /** Some layers of cubes. */
    private final class Slab {
        final IntArrayList faces = new IntArrayList();
        final IntArrayList vertices = new IntArrayList();
        final IntArrayList nonManifoldVertices = new IntArrayList();

        /** For each label, the mesh's charges; after the comparison, those that differ, less the image's. */
        final Int2ObjectOpenHashMap<Long2IntOpenHashMap> differences = new Int2ObjectOpenHashMap<>();

        private final int firstLayer;

        Slab(int number) {
            firstLayer = SLAB * number - 1;
        }

        Long2IntOpenHashMap getEulerTerms(int label) {
            return differences.computeIfAbsent(label, (int first) -> new Long2IntOpenHashMap());
        }

        private void addVertex(int vertex, VertexLink link) {
            boolean isPinched = link.loadVertex(vertex).countSingularities() > 0;
            int[] labels = link.getLabels();
            if (isPinched || objects.haveSameLabel(labels)) {
                nonManifoldVertices.add(vertex);
            }
            for (int label : labels) {
                addCharge(
                        label,
                        cubeOf(vertex),
                        CubeEulerTerms.ofVertex(
                                link.countTriangles(label), isPinched ? link.getEulerCharacteristic(label) : 1));
            }
        }

        void compareWithImage(HomotopicDeformation morph, Task task) {
            VertexLink link = new VertexLink(cells);
            for (int i = 0; i < vertices.size(); i++) {
                task.pollCancellation(i << 2);
                addVertex(vertices.getInt(i), link);
            }
            TriangleClipper cutter = new TriangleClipper(grid, firstLayer, firstLayer + SLAB);
            for (int i = 0; i < faces.size(); i++) {
                task.pollCancellation(i << 2);
                int face = faces.getInt(i);
                int other = cells.getLabel(getCell(cells.getOppositeFace(face)));
                Long2IntOpenHashMap own = getEulerTerms(cells.getLabel(getCell(face)));
                Long2IntOpenHashMap beyond = CellContact.isSolid(other) ? getEulerTerms(other) : null;
                cutter.clipTriangle(cells, face, (cube, charge) -> {
                    own.addTo(cube, charge);
                    if (beyond != null) {
                        beyond.addTo(cube, charge);
                    }
                });
            }
            for (int label : differences.keySet().toIntArray()) {
                Long2IntOpenHashMap differing = new Long2IntOpenHashMap();
                differences.put(label, differing).long2IntEntrySet().fastForEach(entry -> {
                    int difference = entry.getIntValue() - image.computeEulerTerm(entry.getLongKey(), label, morph);
                    if (difference != 0) {
                        differing.put(entry.getLongKey(), difference);
                    }
                });
            }
        }
    }
}
