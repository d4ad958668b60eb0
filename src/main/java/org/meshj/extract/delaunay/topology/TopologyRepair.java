package org.meshj.extract.delaunay.topology;

import java.util.BitSet;
import java.util.List;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/** The steps of the repair. What they leave is for the checks of the finished mesh to name. */
public final class TopologyRepair {
    private TopologyRepair() {}

    /**
     * Relabels and halves cells. Afterwards the complex is no Delaunay triangulation, and cells have other numbers.
     *
     * @param cells fill the regions' box, and surround every vertex in it
     * @param cover is up to date
     */
    public static void repairTopology(TetComplex cells, ImageTopology image, VoxelCover cover, Task task) {
        ObjectLabels objects = new ObjectLabels(cells, image, cover, task);
        boolean arePiecesRight = objects.areConnectedAndDisjoint();
        objects.assignObjectLabels(task);
        RelabelingCost evidence = new RelabelingCost(cells, image.regions, objects::getImageLabel);
        int vertices = cells.getVertexCount();
        if (!arePiecesRight) {
            new ComponentRepair(cells, evidence).repairComponents(task);
        }
        if (cells.getVertexCount() > vertices) {
            cover.addCellsAt(vertices, task);
        }
        BitSet pinched = new BitSet();
        List<TopologyDefect> faults = new TopologyDefectSearch(cells, image, objects, cover).findDefects(pinched, task);
        new HandleRepair(cells, evidence, faults, pinched).repairHandles(task);
        objects.restoreImageLabels();
        new NonManifoldRepair(cells, image.regions).repairVertices(pinched, task);
    }
}
