package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.extract.Extraction;
import org.meshj.extract.Mesher;
import org.meshj.extract.MesherStatistics;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.LabelRuns;
import org.meshj.image.label.LabelStatistics;
import org.meshj.image.region.SignedDepths;
import org.meshj.image.region.SmoothIndicator;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.optimize.MoveConstraint;
import org.meshj.optimize.TetMeshOptimizer;
import org.meshj.optimize.volume.VolumeCorrection;
import org.meshj.task.Heap;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.topology.VertexIncidence;

/**
 * Adaptive tetrahedra for a solid or an interval, whose boundary is a manifold with the topology of the trilinear
 * interpolant. Labels are meshed as their union.
 */
public final class OctreeTetrahedra implements Mesher {
    /** In degrees: what the improver insists on. */
    public static final double MIN_DIHEDRAL_ANGLE = 10;

    /** The mesh before and after, the complex between, and the measuring. */
    static final double BYTES_PER_CELL = 200;

    /** The part of that which is still needed once the mesh is extracted. */
    private static final double BYTES_PER_IMPROVED_CELL = 110;

    /** Of the tolerance, for coarsening; the improver needs the rest. */
    private static final double SHARE = 0.8;

    /** In degrees: what the improver works toward, which is the bound of the Delaunay mesher. */
    private static final double GOAL = 19;

    /** The tetrahedra of an inner cell. */
    private static final int CELLS_PER_CUBE = 5;

    /** A strain up to this would read as 1 in a note. */
    private static final double UNNOTICED_STRAIN = 1.005;

    /** Of its diagonal cubed: a quad that spans less volume is the same surface whichever way it is split. */
    private static final double FLAT_QUAD = 0.005;

    /** The least Joe-Liu parameter at the centres of the leaves that leaves untangling a solution. */
    private static final double SAFE_SHAPE = 0.01;

    private final OctreeTolerances tolerances;

    public OctreeTetrahedra(OctreeTolerances tolerances) {
        this.tolerances = tolerances;
    }

    @Override
    public Extraction extract(IsoVolume solid, Task task) {
        requireRoomIfUniform(solid.asLabel(), task);
        OctreeCache octrees = new OctreeCache();
        return octrees.attachTo(
                octrees.applyToOctree(solid, new Lattice(solid.getGrid()), finest -> fill(finest, 1, task), task));
    }

    /** The cells of a single label keep its id; those of a union get 1. */
    @Override
    public Extraction extract(LabelVolume labels, Task task) {
        requireRoomIfUniform(labels, task);
        int[] ids = new LabelStatistics(labels, task).getLabels();
        LabelRuns.Label union =
                LabelRuns.of(labels.mapIds(id -> id == 0 ? 0 : 1), task).get(0);
        SmoothIndicator indicator = new SmoothIndicator(union, labels.getGrid(), SignedDepths.of(labels, task));
        Heap.requireMemory(
                indicator.estimateBytes(),
                "Smoothing the labels of \"" + labels.getName() + "\"",
                "Crop or bin the image");
        OctreeCache octrees = new OctreeCache();
        int label = ids.length > 1 ? 1 : ids[0];
        Extraction filled = octrees.attachTo(octrees.applyToOctree(
                indicator.computeIndicator(task), labels, finest -> fill(finest, label, task), task));
        return ids.length > 1
                ? filled.withNote("method=octree meshes the union of the " + Numbers.formatCount(ids.length, "label")
                        + ", as label 1.")
                : filled;
    }

    private void requireRoomIfUniform(LabelVolume labels, Task task) {
        if (tolerances.uniform) {
            Grid grid = labels.getGrid();
            double cells = CELLS_PER_CUBE
                    * new LabelStatistics(labels, task).getVolume()
                    / (grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2));
            Mesh.requireCapacity(
                    cells,
                    BYTES_PER_CELL,
                    () -> "A uniform mesh of " + Numbers.formatCount((long) cells, "cell"),
                    "Leave out uniform");
        }
    }

    private Extraction fill(FinestContour finest, int label, Task task) {
        Lattice lattice = finest.tree.lattice;
        LeafContour contour = new LeafSelection(
                        finest, tolerances, new ContourDeviationCheck(finest, tolerances, SHARE, task), task)
                .selectLeaves();
        Mesh extracted = tetrahedraOf(contour, label, task);
        Mesh.requireCapacity(
                extracted.cellCount(),
                BYTES_PER_IMPROVED_CELL,
                () -> "Improving " + Numbers.formatCount(extracted.cellCount(), "cell"),
                "Raise error");
        TetComplex complex = TetComplexes.of(extracted, task);
        TetComplexes.closeBoundary(complex, task);
        ContourInterfaces interfaces = new ContourInterfaces(finest, tolerances);
        TetMeshOptimizer improver = new TetMeshOptimizer(complex, interfaces, GOAL, MIN_DIHEDRAL_ANGLE);
        improver.optimize(task);
        boolean strays = improver.restoreTolerance(task) > UNNOTICED_STRAIN;
        Mesh mesh = TetComplexes.toMesh(complex, task);
        CellFaces faces = TetComplexes.createFaces(complex, mesh, task);
        MoveConstraint quality = improver.createGoalAngleConstraint(mesh, task);
        BoundaryDeviation strain = new BoundaryDeviation(mesh, faces, interfaces, task);
        InterpolantSurface surface = new InterpolantSurface(finest, task);
        new VolumeCorrection(mesh, surface)
                .setFaceAdjacency(faces)
                .fixVertices(surface.findCreaseVertices(mesh.points()))
                .addConstraint(quality)
                .addDeferredConstraint(strain)
                .setIntersectionConstraint(new LatticeIntersectionConstraint(
                        mesh.points(), listBoundaryTriangles(faces, task), lattice, task))
                .run(task);
        double greatest = strays ? strain.getMaxRelativeDeviation() : 1;
        lattice.calibratePoints(mesh.points());
        lattice.calibratePoints(extracted.points());
        Extraction result = Extraction.of(mesh).withStatistics(MesherStatistics.NONE.withUnimproved(extracted));
        if (greatest > UNNOTICED_STRAIN) {
            if (interfaces.exceedsMaxDeviation(greatest)) {
                return result.withNote(interfaces.describeDeviation(greatest));
            }
            task.log(interfaces.describeDeviation(greatest));
        }
        return result;
    }

    private static int[] listBoundaryTriangles(CellFaces faces, Task task) {
        IntArrayList boundary = faces.findBoundaryFaces(task);
        int[] triangles = new int[3 * boundary.size()];
        Arrays.setAll(triangles, corner -> faces.getVertex(boundary.getInt(corner / 3), corner % 3));
        return triangles;
    }

    private static Mesh tetrahedraOf(LeafContour contour, int label, Task task) {
        task.reportProgress("Filling the octree", 0);
        LeafTetrahedralization filling = new LeafTetrahedralization(contour, false, task);
        double[] points = filling.points.toDoubleArray();
        double[] safe = contour.copyWithLeafCenters(points);
        int innerCells = filling.cells.size() / Mesh.TETRAHEDRON;
        filling.cells.addAll(
                task.withoutProgress().collect("Filling the octree", contour.getQuadCount(), (start, end, cells) -> {
                    for (int quad = start; quad < end; quad++) {
                        cells.addElements(cells.size(), pyramidOf(contour, quad, filling, safe));
                    }
                }));
        int[] labels = new int[filling.cells.size() / 4];
        Arrays.fill(labels, label);
        Mesh mesh = new Mesh(Mesh.TETRAHEDRON, points, filling.cells.toIntArray(), labels);
        // A pyramid's halves have their apex last.
        int[] skin = new int[3 * (mesh.cellCount() - innerCells)];
        Arrays.setAll(skin, corner -> mesh.vertex(innerCells + corner / 3, corner % 3));
        Lattice lattice = contour.leaves.tree.lattice;
        VertexIncidence incidence = new VertexIncidence(mesh.cells(), Mesh.TETRAHEDRON, mesh.vertexCount(), task);
        CornerSmoothing.smoothCorners(mesh, incidence.getCornersOfVertices(), contour.getVertexCount(), lattice, task);
        ContourUntangling.untangleTetrahedra(mesh, incidence, safe, lattice, skin, task);
        return mesh;
    }

    /** A sign change edge. Its pyramid is split the better way, where that hardly moves the surface or must be. */
    private static int[] pyramidOf(LeafContour contour, int quad, LeafTetrahedralization filling, double[] safe) {
        int a = contour.quads.getInt(4 * quad);
        int b = contour.quads.getInt(4 * quad + 1);
        int c = contour.quads.getInt(4 * quad + 2);
        int d = contour.quads.getInt(4 * quad + 3);
        int apex = filling.getApexVertex(quad);
        if (c == d) {
            return new int[] {a, c, b, apex};
        }
        double[] points = filling.points.elements();
        double kept = worse(points, a, b, c, d, apex);
        boolean isFlat = Math.abs(Points.computeSignedVolume(points, a, b, c, d))
                < FLAT_QUAD * Math.pow(Points.computeSquaredDistance(points, a, c), 1.5);
        boolean turns = worse(safe, a, b, c, d, apex) < SAFE_SHAPE
                || ((isFlat || kept <= 0)
                        && worse(points, b, c, d, a, apex) > kept
                        && worse(safe, b, c, d, a, apex) >= SAFE_SHAPE);
        return new int[] {a, turns ? d : c, b, apex, turns ? b : a, d, c, apex};
    }

    /** The lesser Joe-Liu parameter, with the volume's sign, of a pyramid's halves at the diagonal from a to c. */
    private static double worse(double[] points, int a, int b, int c, int d, int apex) {
        return Math.min(
                Points.computeJoeLiuQuality(points, a, c, b, apex), Points.computeJoeLiuQuality(points, a, d, c, apex));
    }
}
