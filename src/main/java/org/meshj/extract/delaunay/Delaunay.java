package org.meshj.extract.delaunay;

import java.util.Arrays;
import org.meshj.extract.Extraction;
import org.meshj.extract.Mesher;
import org.meshj.extract.MesherStatistics;
import org.meshj.extract.delaunay.topology.ImageTopology;
import org.meshj.extract.delaunay.topology.TopologyRepair;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.DistanceTransform;
import org.meshj.image.label.LabelStatistics;
import org.meshj.image.region.Regions;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.optimize.TetMeshOptimizer;
import org.meshj.optimize.volume.RegionSurface;
import org.meshj.optimize.volume.VolumeCorrection;
import org.meshj.task.Task;

/**
 * Tetrahedra for all labels at once, after Foteinos and Chrisochoides, "High-quality multi-tissue mesh generation for
 * finite element analysis".
 *
 * <p>It searches for the image's topology and for dihedral angles of 19° to 150°, but is not proven to find them.
 */
public final class Delaunay implements Mesher {
    /** In degrees: what the improver insists on, and what it aims at. */
    public static final double MIN_DIHEDRAL_ANGLE = 19;

    private static final double GOAL = 22;

    /** About so many cells come of each vertex of the first sampling. It only paces the progress bar. */
    private static final int CELLS_PER_SAMPLE = 12;

    private final DelaunaySizes sizes;
    private final LabelStatistics survey;

    /** A mesher for the stack that was surveyed. */
    public Delaunay(DelaunaySizes sizes, LabelStatistics survey) {
        this.sizes = sizes;
        this.survey = survey;
    }

    @Override
    public Extraction extract(IsoVolume solid, Task task) {
        Regions regions = Regions.of(solid, survey, sizes.getMargin(), task);
        return mesh(regions, ImageTopology.ofIsosurface(regions, solid, task), task);
    }

    @Override
    public Extraction extract(LabelVolume labels, Task task) {
        Regions regions = Regions.of(labels, survey, sizes.getMargin(), task);
        return mesh(regions, ImageTopology.ofLabels(regions), task);
    }

    private Extraction mesh(Regions regions, ImageTopology image, Task task) {
        TetComplex cells = fill(regions, image, task);
        TetComplexes.closeBoundary(cells, task);
        TetMeshOptimizer improver =
                new TetMeshOptimizer(cells, new RegionInterfaces(regions), GOAL, MIN_DIHEDRAL_ANGLE);
        double[] drifts = improver.optimize(task);
        Mesh mesh = TetComplexes.toMesh(cells, task);
        new VolumeCorrection(mesh, new RegionSurface(regions))
                .setFaceAdjacency(TetComplexes.createFaces(cells, mesh, task))
                .addConstraint(improver.createMinAngleConstraint(mesh, task))
                .run(task);
        regions.calibratePoints(mesh.points());
        return Extraction.of(mesh)
                .withStatistics(MesherStatistics.NONE
                        .withColumn("drifted_vertices", drifts.length)
                        .withColumn(
                                "greatest_drift", Arrays.stream(drifts).max().orElse(0) * regions.getUnit()));
    }

    /** Cells that fill the box, with the image's topology. */
    private TetComplex fill(Regions regions, ImageTopology image, Task task) {
        RegionSampler sampler = sampleSurface(regions, task);
        sampler.startLabelling(task);
        CellRaster raster = new CellRaster(sampler);
        new ThinFeatureRefinement(sampler, task).refineThinFeatures(raster, task);
        TopologyRepair.repairTopology(sampler.cells, image, raster, task);
        return sampler.cells;
    }

    private RegionSampler sampleSurface(Regions regions, Task task) {
        int expectedCells = (int) sizes.estimateCellCount(survey);
        RegionSampler withFreeVertices = new RegionSampler(regions, sizes, expectedCells / 2);
        CreaseSampling.sampleCreases(withFreeVertices, task);
        Grid grid = new Grid(regions.getSize(0), regions.getSize(1), regions.getSize(2))
                .withSpacing(regions.getSpacing(0), regions.getSpacing(1), regions.getSpacing(2));
        int[] nearestInterfaceVoxels = DistanceTransform.findNearestSites(grid, regions::isAtInterface, task);
        InterfaceSampling sampling = new InterfaceSampling(withFreeVertices, nearestInterfaceVoxels);
        sampling.refineLargeCircumspheres(task);
        new BlockRefinement(withFreeVertices, task)
                .refineCells(
                        "Sampling surfaces",
                        expectedCells / CELLS_PER_SAMPLE + 1,
                        own -> new InterfaceSampling(own, nearestInterfaceVoxels),
                        task);
        RegionSampler sampler = new RegionSampler(regions, sizes, expectedCells);
        sampler.copySurfaceOf(withFreeVertices, sampling::isRemote, task);
        return sampler;
    }
}
