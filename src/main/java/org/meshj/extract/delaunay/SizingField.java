package org.meshj.extract.delaunay;

import java.util.Arrays;
import org.meshj.image.region.RegionProbe;
import org.meshj.image.region.Regions;
import org.meshj.topology.VoxelComponents;

/** The paper's δ from place to place, and the other lengths of a refinement, in the coordinates of the regions. */
final class SizingField {
    /** A piece is sampled at least this finely, as a share of the side of a cube of its volume. */
    private static final double PER_PIECE = 0.6;

    /**
     * Relative to {@link Regions#getPrismWidth}. Facets chamfer a prism's sharp edges, which removes a volume of order
     * δ² for each unit of edge length; the volume correction restores it by widening the prism.
     */
    private static final double PER_PRISM_WIDTH = 0.7;

    /** The nearest that two vertices come, as a share of a voxel or of the finest δ. This makes refinement end. */
    private static final double LEAST = 0.25;

    /** A cell whose circumradius is this share of a length has edges of about that length. */
    private static final double RADIUS_PER_EDGE = 0.75;

    final double minSpacing;
    final double maxRadius;

    /** The greatest δ. */
    final double maxSpacing;

    private final RegionProbe probe;
    private final double[] ofPiece;

    SizingField(Regions regions, RegionProbe probe, DelaunaySizes sizes) {
        this.probe = probe;
        VoxelComponents pieces = regions.getComponents();
        double voxel = regions.getSpacing(0) * regions.getSpacing(1) * regions.getSpacing(2);
        ofPiece = new double[pieces.getCount()];
        for (int piece = 0; piece < ofPiece.length; piece++) {
            double asked =
                    pieces.getLabel(piece) == 0 ? sizes.getMaxSpacing() : sizes.getLabelSpacing(pieces.getLabel(piece));
            ofPiece[piece] = Math.min(
                    asked / regions.getUnit(), PER_PIECE * StrictMath.cbrt(voxel * (pieces.getVoxelCount(piece) + 3)));
            ofPiece[piece] = Math.min(ofPiece[piece], PER_PRISM_WIDTH * regions.getPrismWidth(piece));
        }
        minSpacing = LEAST * Math.min(1, sizes.getMinSpacing() / regions.getUnit());
        maxRadius = RADIUS_PER_EDGE * sizes.getCellSize() / regions.getUnit();
        maxSpacing = Arrays.stream(ofPiece).max().orElse(1);
    }

    /** The same for another thread. */
    SizingField(SizingField other, RegionProbe probe) {
        this.probe = probe;
        ofPiece = other.ofPiece;
        minSpacing = other.minSpacing;
        maxRadius = other.maxRadius;
        maxSpacing = other.maxSpacing;
    }

    /** δ at a point of an interface or a cap: the finest that the pieces there ask for. */
    double getSpacing(double[] point) {
        return probe.findMinAround(point, ofPiece);
    }

    double getComponentSpacing(int piece) {
        return ofPiece[piece];
    }
}
