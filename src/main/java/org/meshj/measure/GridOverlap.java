package org.meshj.measure;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Placement;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.mesh.MeshView;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** Rejects a stack that lies apart from the mesh or the stack that it is used with. */
public final class GridOverlap {
    private GridOverlap() {}

    /**
     * Throws unless the bounding box of a mesh intersects a stack.
     *
     * @param placement maps the stack's {@link Grid#getPosition}s to the mesh's coordinates
     */
    public static void requireOverlap(MeshView mesh, Volume stack, Placement placement) {
        double[] bounds = createEmptyBounds();
        Placement toImage = placement.invert();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            include(
                    bounds,
                    toImage,
                    mesh.coordinate(vertex, 0),
                    mesh.coordinate(vertex, 1),
                    mesh.coordinate(vertex, 2));
        }
        requireOverlap("The mesh", bounds, stack);
    }

    /** Throws unless two stacks intersect. Their {@link Grid#placement}s must lead to the same coordinates. */
    public static void requireOverlap(Volume meshed, Volume stack) {
        double[] bounds = createEmptyBounds();
        double[] box = getBounds(meshed.getGrid());
        Placement toImage =
                stack.getGrid().getPlacement().invert().compose(meshed.getGrid().getPlacement());
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            include(
                    bounds,
                    toImage,
                    box[3 * Cube.getCoordinate(corner, 0)],
                    box[3 * Cube.getCoordinate(corner, 1) + 1],
                    box[3 * Cube.getCoordinate(corner, 2) + 2]);
        }
        requireOverlap("\"" + meshed.name() + "\"", bounds, stack);
    }

    private static void requireOverlap(String subject, double[] bounds, Volume stack) {
        double[] box = getBounds(stack.getGrid());
        if (IntStream.range(0, 3).anyMatch(axis -> bounds[axis] > box[3 + axis] || bounds[3 + axis] < box[axis])) {
            throw new InputException(subject + " and \"" + stack.name() + "\" do not overlap: in the latter's image"
                    + " space they span " + formatBounds(bounds) + " and " + formatBounds(box)
                    + ". Check the origins and units of both files. For a mesh file that does not state its"
                    + " coordinates, give space=world or space=image.");
        }
    }

    /** Returns the minimum x, y, z and the maximum x, y, z of the voxels' faces, in image space. */
    private static double[] getBounds(Grid grid) {
        double[] bounds = new double[6];
        Arrays.setAll(bounds, i -> grid.getPosition(i % 3, i < 3 ? -0.5 : grid.getSize(i % 3) - 0.5));
        return bounds;
    }

    private static double[] createEmptyBounds() {
        double[] bounds = new double[6];
        Arrays.setAll(bounds, i -> i < 3 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        return bounds;
    }

    private static void include(double[] bounds, Placement placement, double x, double y, double z) {
        for (int axis = 0; axis < 3; axis++) {
            double coordinate = placement.transformCoordinate(axis, x, y, z);
            bounds[axis] = Math.min(bounds[axis], coordinate);
            bounds[3 + axis] = Math.max(bounds[3 + axis], coordinate);
        }
    }

    private static String formatBounds(double[] bounds) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Numbers.formatBrief(bounds[axis]) + ".." + Numbers.formatBrief(bounds[3 + axis]))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
