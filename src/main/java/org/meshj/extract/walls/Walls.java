package org.meshj.extract.walls;

import org.jspecify.annotations.Nullable;
import org.meshj.extract.Extraction;
import org.meshj.extract.Mesher;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.extract.walls.net.SurfaceNetBuilder;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.region.LevelSet;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/**
 * Smooth surfaces for all labels at once, in which every wall between two labels is made once and used by both.
 *
 * <p>Each label's surface is a closed, oriented manifold, and no triangles cross. Where its voxels meet only along an
 * edge or at a corner, it has two vertices in one place.
 */
public final class Walls implements Mesher {
    private final double error;

    /** Walls that are coarsened as far as the given distance allows; 0 leaves two triangles for each voxel face. */
    public Walls(double error) {
        if (!(error >= 0 && Double.isFinite(error))) {
            throw new IllegalArgumentException("The error must be a length: " + error);
        }
        this.error = error;
    }

    @Override
    public Extraction extract(IsoVolume solid, Task task) {
        if (StepEdgeDetector.hasMostlyStepEdges(solid, task)) {
            task.log("The stack has steps and no gray edges, so the walls enclose the volume of the voxels inside.");
            return extract(solid.asLabel(), task);
        }
        LevelSet isosurface = LevelSet.of(solid);
        return extractWalls(isosurface.labels, isosurface, task);
    }

    @Override
    public Extraction extract(LabelVolume labels, Task task) {
        return extractWalls(labels, LevelSet.of(labels), task);
    }

    private Extraction extractWalls(LabelVolume labels, @Nullable LevelSet levelSet, Task task) {
        SurfaceNet net = SurfaceNetBuilder.build(labels, task);
        NodeDisplacements shifts = new NodeDisplacements(net);
        QuadDiagonals diagonals = new QuadDiagonals(net, shifts);
        if (levelSet == null) {
            fitVoxels(net, shifts, diagonals, task);
        } else {
            fitLevelSet(net, shifts, diagonals, levelSet, task);
        }
        Mesh fine = NetMesh.of(net, shifts, diagonals, task);
        if (error == 0) {
            return Extraction.of(fine);
        }
        InterfaceTriangles walls = new InterfaceTriangles(net, diagonals, fine, task);
        double overhang = levelSet != null && levelSet.isClipped ? 0 : NodeDisplacements.HALF_VOXEL;
        new InterfaceDecimation(walls, labels.getGrid(), overhang, error, task).run();
        return Extraction.of(walls.toMesh());
    }

    private static void fitVoxels(SurfaceNet net, NodeDisplacements shifts, QuadDiagonals diagonals, Task task) {
        InterfacePatches patches = new InterfacePatches(net, task.withoutProgress());
        int[][] components = NetComponents.findSides(net, patches, task);
        VoxelBounds bounds = new VoxelBounds(net, shifts, components);
        bounds.limitExtents(task);
        smoothNet(net, shifts, diagonals, patches, task);
        NetComponentVolumes balance = new NetComponentVolumes(net, shifts, new QuadVolumes(diagonals));
        balance.correctVolumes(components, task);
        bounds.limitAreas(diagonals, balance, task);
    }

    private static void fitLevelSet(
            SurfaceNet net, NodeDisplacements shifts, QuadDiagonals diagonals, LevelSet levelSet, Task task) {
        InterfacePatches patches = new InterfacePatches(net, task.withoutProgress());
        smoothNet(net, shifts, diagonals, patches, task);
        QuadVolumes volumes = new QuadVolumes(diagonals, LevelSetPlacement.placeNodes(net, shifts, levelSet, task));
        diagonals.chooseShorterDiagonals(task);
        new ShrinkageCompensation(net, shifts, diagonals, patches, volumes, task).correctPlacement();
        new NetComponentVolumes(net, shifts, volumes).correctVolumes(NetComponents.findSides(net, patches, task), task);
        NetUntangling.run(net, shifts, diagonals, task);
    }

    private static void smoothNet(
            SurfaceNet net, NodeDisplacements shifts, QuadDiagonals diagonals, InterfacePatches patches, Task task) {
        NetSmoothing smoothing = new NetSmoothing(net, shifts, task);
        smoothing.smoothStaircase();
        diagonals.chooseShorterDiagonals(task);
        new ShrinkageCompensation(net, shifts, diagonals, patches, new QuadVolumes(diagonals), task)
                .correctSmoothing(smoothing);
    }
}
