package org.meshj.extract;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.meshj.measure.PartitionedTables;
import org.meshj.verify.PartitionSource;

/** What a mesher has measured of a mesh that may be too large for anyone else to. */
public final class PiecewiseMeasurements {
    public final PartitionedTables tables;
    /** For each cell, the label of its row among the objects. */
    public final IntUnaryOperator objectOfCell;

    /** For the checks of a mesh that is not in memory. */
    public final @Nullable PartitionSource parts;

    public PiecewiseMeasurements(
            PartitionedTables tables, IntUnaryOperator objectOfCell, @Nullable PartitionSource parts) {
        this.parts = parts;
        this.tables = tables;
        this.objectOfCell = objectOfCell;
    }
}
