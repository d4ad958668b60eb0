package org.meshj.segment.blobs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.meshj.geometry.SymmetricEigen;
import org.meshj.image.Grid;

/** The image of the unit ball under {@code u -> centre + shape u}, in the positions of a stack. It is immutable. */
final class BlobEllipsoid {
    /** Unit vectors that cover the sphere evenly, on a Fibonacci spiral from +z to -z. */
    static final double[][] DIRECTIONS = createDirections(96);

    final double[] centre;
    final DMatrix3x3 shape;
    private final DMatrix3x3 inverse = new DMatrix3x3();

    BlobEllipsoid(double[] centre, DMatrix3x3 shape) {
        this.centre = centre;
        this.shape = shape;
        CommonOps_DDF3.invert(shape, inverse);
    }

    /** Creates a spheroid whose axis of rotation is z. */
    static BlobEllipsoid createSpheroid(double[] centre, double lateralRadius, double aspectRatio) {
        return new BlobEllipsoid(
                centre, new DMatrix3x3(lateralRadius, 0, 0, 0, lateralRadius, 0, 0, 0, aspectRatio * lateralRadius));
    }

    /** Returns {@code shape u}, the offset from the centre. */
    double[] transform(double[] u) {
        return new double[] {
            shape.a11 * u[0] + shape.a12 * u[1] + shape.a13 * u[2],
            shape.a21 * u[0] + shape.a22 * u[1] + shape.a23 * u[2],
            shape.a31 * u[0] + shape.a32 * u[1] + shape.a33 * u[2]
        };
    }

    /** Returns the square of the normalised radius of a position, which is 0 at the centre and 1 on the surface. */
    double computeSquaredRadius(double positionX, double positionY, double positionZ) {
        double x = positionX - centre[0];
        double y = positionY - centre[1];
        double z = positionZ - centre[2];
        double u = inverse.a11 * x + inverse.a12 * y + inverse.a13 * z;
        double v = inverse.a21 * x + inverse.a22 * y + inverse.a23 * z;
        double w = inverse.a31 * x + inverse.a32 * y + inverse.a33 * z;
        return u * u + v * v + w * w;
    }

    double getVolume() {
        return 4 * Math.PI / 3 * CommonOps_DDF3.det(shape);
    }

    /** Returns half the width of the bounding box. */
    double getHalfExtent(int axis) {
        double sum = 0;
        for (int column = 0; column < 3; column++) {
            sum += shape.get(axis, column) * shape.get(axis, column);
        }
        return Math.sqrt(sum);
    }

    /** Returns the radius of the disc that has the area of the projection along z. */
    double getLateralRadius() {
        double covariance = shape.a11 * shape.a21 + shape.a12 * shape.a22 + shape.a13 * shape.a23;
        double product = getHalfExtent(0) * getHalfExtent(1);
        return Math.sqrt(Math.sqrt(product * product - covariance * covariance));
    }

    /** Returns the area of the central section across the longest axis. */
    double computeMinCrossSection() {
        DMatrix3x3 covariance = new DMatrix3x3();
        CommonOps_DDF3.multTransB(shape, shape, covariance);
        double[] rows = new double[9];
        Arrays.setAll(rows, entry -> covariance.get(entry / 3, entry % 3));
        SymmetricEigen eigen = new SymmetricEigen();
        eigen.decompose(rows);
        return 0.75
                * getVolume()
                / Math.sqrt(Math.max(eigen.getEigenvalue(0), Math.max(eigen.getEigenvalue(1), eigen.getEigenvalue(2))));
    }

    /** Receives a voxel of a slice with its squared normalised radius. */
    interface VoxelVisitor {
        void visit(int pixel, double squaredRadius);
    }

    /**
     * Returns for each slice the indices of the blobs that can reach it within {@code maxRadius}, in ascending order.
     */
    static List<int[]> indexBySlice(List<Candidate> blobs, Grid grid, double maxRadius) {
        IntArrayList[] indices = new IntArrayList[grid.nz()];
        Arrays.setAll(indices, z -> new IntArrayList());
        for (int index = 0; index < blobs.size(); index++) {
            BlobEllipsoid ellipsoid = blobs.get(index).ellipsoid;
            for (int z = ellipsoid.getFirstSlice(grid, maxRadius); z <= ellipsoid.getLastSlice(grid, maxRadius); z++) {
                indices[z].add(index);
            }
        }
        return Arrays.stream(indices).map(IntArrayList::toIntArray).collect(Collectors.toList());
    }

    /** Returns the first slice whose centre can have a normalised radius below {@code maxRadius}. */
    int getFirstSlice(Grid grid, double maxRadius) {
        return toFirstIndex(grid, 2, centre[2] - maxRadius * getHalfExtent(2));
    }

    int getLastSlice(Grid grid, double maxRadius) {
        return toLastIndex(grid, 2, centre[2] + maxRadius * getHalfExtent(2));
    }

    /** Visits the voxels of a slice whose normalised radius is below {@code maxRadius}. */
    void visitSlice(Grid grid, int z, double maxRadius, VoxelVisitor visitor) {
        double positionZ = (z + 0.5) * grid.getSpacing(2);
        double step = grid.getSpacing(0);
        // Along a row, the squared radius is quadratic * d^2 + linear * d + constant, where d = x - centre[0].
        double quadratic = inverse.a11 * inverse.a11 + inverse.a21 * inverse.a21 + inverse.a31 * inverse.a31;
        double halfHeight = maxRadius * getHalfExtent(1);
        int lastRow = toLastIndex(grid, 1, centre[1] + halfHeight);
        for (int y = toFirstIndex(grid, 1, centre[1] - halfHeight); y <= lastRow; y++) {
            double positionY = (y + 0.5) * grid.getSpacing(1);
            double constant = computeSquaredRadius(centre[0], positionY, positionZ);
            double linear =
                    (computeSquaredRadius(centre[0] + step, positionY, positionZ) - constant) / step - quadratic * step;
            double discriminant = linear * linear - 4 * quadratic * (constant - maxRadius * maxRadius);
            if (discriminant > 0) {
                double root = Math.sqrt(discriminant);
                int first = toFirstIndex(grid, 0, centre[0] - (linear + root) / (2 * quadratic));
                int last = toLastIndex(grid, 0, centre[0] - (linear - root) / (2 * quadratic));
                int row = y * grid.nx();
                for (int x = first; x <= last; x++) {
                    double offset = (x + 0.5) * step - centre[0];
                    visitor.visit(row + x, Math.abs((quadratic * offset + linear) * offset + constant));
                }
            }
        }
    }

    private static int toFirstIndex(Grid grid, int axis, double position) {
        return (int) Math.max(0, Math.ceil(position / grid.getSpacing(axis) - 0.5));
    }

    private static int toLastIndex(Grid grid, int axis, double position) {
        return (int) Math.min(grid.getSize(axis) - 1, Math.floor(position / grid.getSpacing(axis) - 0.5));
    }

    private static double[][] createDirections(int count) {
        double[][] directions = new double[count][];
        for (int i = 0; i < count; i++) {
            double z = 1 - (2 * i + 1.0) / count;
            double angle = (i + 0.5) * Math.PI * (3 - Math.sqrt(5));
            double lateral = Math.sqrt(1 - z * z);
            directions[i] = new double[] {lateral * StrictMath.cos(angle), lateral * StrictMath.sin(angle), z};
        }
        return directions;
    }
}
