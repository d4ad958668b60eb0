package org.meshj.measure;

import java.util.List;

/** The shape metrics of one kind of cell, summed over some cells of a mesh. */
interface CellMetrics {
    void addCell(int cell);

    /** In the order of the table's rows. */
    List<Distribution> getDistributions();
}
