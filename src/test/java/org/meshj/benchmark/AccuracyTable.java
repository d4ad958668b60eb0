package org.meshj.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.mesh.BoundarySurface;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;

/** Prints the table of docs/accuracy.md: each method's worst bias on balls off the grid, with its default keys. */
public final class AccuracyTable {
    private static final double[] RADII = {2, 3, 5, 8, 12};

    /** The balls stand in a row along x, and each has the stretch up to its end. */
    private static final double[] ENDS = {10, 22, 38, 60, 90};

    private static final double SIDE = 30;
    private static final double[][] VOXELS = {{1, 1, 1}, {0.5, 0.5, 2}};
    private static final int PLACEMENTS = 3;

    /** The columns: what is measured, and the first and last ball. */
    private static final int[][] COLUMNS = {{0, 0, 0}, {0, 1, 1}, {0, 2, 4}, {1, 4, 4}, {2, 1, 1}, {2, 2, 4}};

    private final Grid grid;
    private final double[] shift;

    private AccuracyTable(double[] voxel, int placement) {
        grid = new Grid((int) (ENDS[ENDS.length - 1] / voxel[0]), (int) (SIDE / voxel[1]), (int) (SIDE / voxel[2]) + 1)
                .withSpacing(voxel[0], voxel[1], voxel[2]);
        shift = new Random(1).doubles(-1, 1).skip(3L * placement).limit(3).toArray();
    }

    /** The words are the methods, or "all". */
    public static void main(String[] words) {
        System.out.println("| Method | Label, radius 2 | 3 | 5 to 12 | Area, radius 12 | Gray, radius 3 | 5 to 12 |");
        System.out.println("|---|---|---|---|---|---|---|");
        for (String method : words.length == 0 || words[0].equals("all") ? Jobs.METHODS : List.of(words)) {
            System.out.println(Arrays.stream(computeWorstErrors(method))
                    .map(pair -> percent(pair[0]) + " / " + percent(pair[1]))
                    .collect(Collectors.joining(" | ", "| `" + method + "` | ", " |")));
        }
        for (int voxel = 0; voxel < VOXELS.length; voxel++) {
            System.out.print(
                    "\nThe faceted isosurface against the ball, in voxels of " + Arrays.toString(VOXELS[voxel]) + ":");
            Arrays.stream(computeIsosurfaceErrors(voxel)).forEach(error -> System.out.print(" " + percent(error)));
        }
        System.out.println();
    }

    /** Returns one row of the table as relative errors, indexed by column and then by voxel shape. */
    static double[][] computeWorstErrors(String method) {
        double[][] worst = new double[COLUMNS.length][VOXELS.length];
        for (int voxel = 0; voxel < VOXELS.length; voxel++) {
            for (int placement = 0; placement < PLACEMENTS; placement++) {
                keepWorst(new AccuracyTable(VOXELS[voxel], placement).errors(method), voxel, worst);
            }
        }
        return worst;
    }

    /** Returns, for each radius, the relative error of the faceted isosurface's volume against the exact ball. */
    static double[] computeIsosurfaceErrors(int voxelShapeIndex) {
        double[] volumes = new AccuracyTable(VOXELS[voxelShapeIndex], 0).faceted();
        return IntStream.range(0, RADII.length)
                .mapToDouble(ball -> volumes[ball] / (4 * Math.PI / 3 * Math.pow(RADII[ball], 3)) - 1)
                .toArray();
    }

    private static void keepWorst(double[][] errors, int voxel, double[][] worst) {
        for (int column = 0; column < COLUMNS.length; column++) {
            for (int ball = COLUMNS[column][1]; ball <= COLUMNS[column][2]; ball++) {
                double error = errors[COLUMNS[column][0]][ball];
                worst[column][voxel] = Math.abs(error) > Math.abs(worst[column][voxel]) ? error : worst[column][voxel];
            }
        }
    }

    private static String percent(double share) {
        return Math.abs(share) < 5e-4
                ? "0.0"
                : String.format(Locale.ROOT, "%+.1f", 100 * share).replace('-', '−');
    }

    /** For each ball, the relative error of a label's volume, of its area, and of a gray ball's volume. */
    private double[][] errors(String method) {
        Volume labels = Stacks.of(grid, (x, y, z) -> depth(x, y, z) >= 0 ? ballAt(x) + 1 : 0);
        double[] ofVoxels = new double[RADII.length];
        Arrays.stream(Stacks.values(labels))
                .filter(label -> label > 0)
                .forEach(label ->
                        ofVoxels[(int) label - 1] += grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2));
        double[][] ofLabels =
                volumesAndAreas(Jobs.of(method).kind(Kind.LABELS).run(labels).mesh());
        double[] ofGray = grayVolumes(method);
        double[] faceted = faceted();
        double[][] errors = new double[3][RADII.length];
        for (int ball = 0; ball < RADII.length; ball++) {
            errors[0][ball] = ofLabels[0][ball] / ofVoxels[ball] - 1;
            errors[1][ball] = ofLabels[1][ball] / Math.cbrt(36 * Math.PI * ofVoxels[ball] * ofVoxels[ball]) - 1;
            errors[2][ball] = ofGray[ball] / faceted[ball] - 1;
        }
        return errors;
    }

    private double[] faceted() {
        return grayVolumes("marching_cubes");
    }

    private double[] grayVolumes(String method) {
        Volume gray = Stacks.of(grid, this::depth);
        return volumesAndAreas(
                Jobs.of(method).kind(Kind.GRAY).iso(0).denoiser(null).run(gray).mesh())[0];
    }

    private double depth(double x, double y, double z) {
        int ball = ballAt(x);
        double middle = ((ball == 0 ? 0 : ENDS[ball - 1]) + ENDS[ball]) / 2;
        return Stacks.ball(RADII[ball]).at(x - middle - shift[0], y - SIDE / 2 - shift[1], z - SIDE / 2 - shift[2]);
    }

    private static int ballAt(double x) {
        return (int) Arrays.stream(ENDS).filter(end -> end <= x).count();
    }

    private static double[][] volumesAndAreas(Mesh mesh) {
        Mesh surface = mesh.corners() == Mesh.TRIANGLE
                ? mesh
                : new BoundarySurface(mesh, face -> false, Stacks.task()).getSurface();
        double[][] sums = new double[2][RADII.length];
        double[] normal = new double[3];
        for (int triangle = 0; triangle < surface.cellCount(); triangle++) {
            int first = surface.vertex(triangle, 0);
            int ball = ballAt(surface.coordinate(first, 0));
            Points.computeNormal(
                    surface.points(), first, surface.vertex(triangle, 1), surface.vertex(triangle, 2), normal);
            sums[0][ball] += Points.dot(normal, Arrays.copyOfRange(surface.points(), 3 * first, 3 * first + 3)) / 6;
            sums[1][ball] += Points.length(normal) / 2;
        }
        return sums;
    }
}
