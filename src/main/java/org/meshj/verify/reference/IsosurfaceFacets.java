package org.meshj.verify.reference;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.PlaneReader;
import org.meshj.image.Volume;
import org.meshj.task.Task;
import org.meshj.topology.CellTopology;
import org.meshj.topology.PlaneRuns;
import org.meshj.topology.TrilinearCell;
import org.meshj.verify.search.FacetList;

/**
 * Reads a slab of a gray image. Its solids have the topology of the trilinear interpolant. Their surface is flat
 * between the points where the isosurface crosses the grid's edges, and is capped at the outermost voxel centres.
 */
final class IsosurfaceFacets {
    private static final int FULL = Cube.ALL_CORNERS;

    /** A loop has at most a point on each edge, and one more in its middle. */
    private final double[] polygon = new double[3 * (Cube.EDGES + 1)];

    private final Grid grid;
    private final double level;

    /** Inside is where this times the value less the level is not negative. */
    private final int sign;

    /** No cap is drawn on a face whose values are all above this. */
    private final double upper;

    private final SlabComponents voxels;
    private final FacetList facets;
    private final CellFacets cells = new CellFacets();
    private final Int2ObjectOpenHashMap<CellCase> cases = new Int2ObjectOpenHashMap<>();
    private final @Nullable CellCase[] simpleCases = new CellCase[FULL + 1];
    private final PlaneReader<float[]> reader;
    private final float[][] planes;
    private final int[][] inside;

    /** The low corner of the cell at hand, and its values less the level. */
    private final int[] cell = new int[3];

    private final double[] values = new double[Cube.CORNERS];

    private IsosurfaceFacets(Volume volume, double level, int sign, double upper, int firstZ, FacetList facets) {
        this.level = level;
        this.sign = sign;
        this.upper = upper;
        this.facets = facets;
        grid = volume.getGrid();
        reader = volume.createReader();
        planes = new float[2][grid.getPlaneSize()];
        inside = new int[2][grid.getPlaneSize()];
        voxels = new SlabComponents(grid, firstZ, firstZ > 0 ? readPlane(firstZ - 1) : inside[0]);
    }

    static ImageSlab readSlab(IsoVolume solid, int firstZ, int endZ, Task task) {
        FacetList facets = FacetList.createForTriangles();
        IsosurfaceFacets surface =
                new IsosurfaceFacets(solid.getValues(), solid.getLevel(), 1, Double.POSITIVE_INFINITY, firstZ, facets);
        SlabComponents voxels = surface.readUpTo(endZ, task);
        return new ImageSlab(voxels, voxels.solids, facets, surface.cells);
    }

    /**
     * With both surfaces of an interval, also where no voxel lies between them. The solids are those above its lower
     * end and those below its upper end. Together they cover the image's box, and the interval is what they share.
     */
    static ImageSlab readIntervalSlab(IsoVolume solid, int firstZ, int endZ, Task task) {
        FacetList facets = FacetList.createForTriangles();
        Volume values = solid.getUnfoldedValues();
        SlabComponents above = new IsosurfaceFacets(values, solid.getLevel(), 1, solid.getUpperLimit(), firstZ, facets)
                .readUpTo(endZ, task);
        SlabComponents below = new IsosurfaceFacets(
                        values, solid.getUpperLimit(), -1, Double.NEGATIVE_INFINITY, firstZ, facets)
                .readUpTo(endZ, task);
        List<ComponentSums> both = new ArrayList<>(above.solids);
        both.addAll(below.solids);
        return new ImageSlab(above, both, facets, new CellFacets());
    }

    private SlabComponents readUpTo(int endZ, Task task) {
        for (int z = voxels.firstZ; z < endZ; z++) {
            task.checkCancelled();
            voxels.addPlane(readPlane(z));
            for (int y = 0; z > 0 && y < grid.ny() - 1; y++) {
                addRow(y, z - 1);
            }
        }
        voxels.finish();
        return voxels;
    }

    private int[] readPlane(int z) {
        float[] plane = planes[z & 1];
        int[] ids = inside[z & 1];
        reader.read(z, plane);
        for (int i = 0; i < plane.length; i++) {
            ids[i] = sign * (plane[i] - level) >= 0 ? 1 : 0;
        }
        return ids;
    }

    private void addRow(int y, int z) {
        PlaneRuns lowRuns = voxels.getPlane(z);
        PlaneRuns highRuns = voxels.getPlane(z + 1);
        if (lowRuns.getFirstInRow(y) == lowRuns.getFirstInRow(y + 2)
                && highRuns.getFirstInRow(y) == highRuns.getFirstInRow(y + 2)) {
            return;
        }
        int[] low = inside[z & 1];
        int[] high = inside[~z & 1];
        int width = grid.nx();
        boolean isAtBorder = y == 0 || y == grid.ny() - 2 || z == 0 || z == grid.nz() - 2;
        cell[1] = y;
        cell[2] = z;
        for (int x = 0, at = y * width, before = 0; x < width; x++, at++) {
            int column = low[at] | (low[at + width] << 2) | (high[at] << 4) | (high[at + width] << 6);
            int signs = before | (column << 1);
            before = column;
            if (x > 0 && signs != 0 && (signs != FULL || isAtBorder || x == 1 || x == width - 1)) {
                cell[0] = x - 1;
                addCell(signs);
            }
        }
    }

    private void addCell(int signs) {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            values[corner] = sign * (valueAt(corner) - level);
        }
        CellCase found = simpleCases[signs];
        if (found == null) {
            CellTopology topology = TrilinearCell.classify(values);
            found = cases.computeIfAbsent(topology.getCode(), unused -> new CellCase(topology));
            if (found.isSimple) {
                simpleCases[signs] = found;
            } else {
                addTopology(found);
            }
        }
        for (int loop = 0; loop < found.loops.length; loop++) {
            int[] edges = found.loops[loop];
            addPolygon(edges, found.getInsideCorner(edges[0]), found.endsTunnel[loop]);
            draw(edges.length, found.endsTunnel[loop]);
        }
        for (int face = 0; face < Cube.FACES; face++) {
            if (isOnBorder(face)) {
                addCaps(found, face);
            }
        }
        cells.addCell(cell, facets.size(), facets.getPointCount());
    }

    private void addCaps(CellCase found, int face) {
        boolean isDrawn = false;
        for (int i = 0; i < 4; i++) {
            isDrawn |= valueAt(Cube.getFaceCorner(face, i)) <= upper;
        }
        for (int[] cap : found.caps.get(face)) {
            addPolygon(cap, cap[1] - Cube.EDGES, false);
            if (isDrawn) {
                draw(cap.length, false);
            }
        }
    }

    /** A face counts in the cell above it, if there is one. */
    private void addTopology(CellCase found) {
        for (int at = 0; at < found.joins.size(); at += 2) {
            voxels.joinRuns(runAt(found.joins.getInt(at)), runAt(found.joins.getInt(at + 1)));
        }
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            if (found.euler[corner] != 0) {
                voxels.addEuler(runAt(corner), found.euler[corner]);
            }
        }
        for (int face = 0; face < Cube.FACES; face++) {
            if (found.joinedAt[face] >= 0 && (face % 2 == 0 || isOnBorder(face))) {
                voxels.addEuler(runAt(found.joinedAt[face]), -1);
            }
        }
    }

    /**
     * The points are named as in {@link CellTopology#getInsidePolygons}. A tunnel narrows to its throat from both ends.
     */
    private void addPolygon(int[] names, int insideCorner, boolean endsTunnel) {
        int count = names.length;
        Arrays.fill(polygon, 3 * count, 3 * count + 3, 0);
        for (int i = 0; i < count; i++) {
            locate(names[i], 3 * i);
            for (int axis = 0; axis < 3; axis++) {
                polygon[3 * count + axis] += polygon[3 * i + axis] / count;
            }
        }
        if (endsTunnel) {
            double[] throat = TrilinearCell.findTunnelPoint(values);
            for (int axis = 0; axis < 3; axis++) {
                // In a tie the throat is a line, of which any point will do.
                polygon[3 * count + axis] = cell[axis] + (throat[axis] >= 0 && throat[axis] <= 1 ? throat[axis] : 0.5);
            }
        }
        voxels.addVolume(runAt(insideCorner), volumeBehind(count));
    }

    /** Makes facets of the last polygon. */
    private void draw(int count, boolean endsTunnel) {
        int first = 0;
        for (int i = 0; i < count; i++) {
            first = addPoint(i) - i;
        }
        if (count > 4 || endsTunnel) {
            int middle = addPoint(count);
            if (!endsTunnel) {
                cells.markCentroid(middle);
            }
            for (int i = 0; i < count; i++) {
                facets.addTriangle(middle, first + i, first + (i + 1) % count, 1);
            }
        } else {
            for (int i = 2; i < count; i++) {
                facets.addTriangle(first, first + i - 1, first + i, 1);
            }
        }
    }

    private void locate(int name, int at) {
        int start = name < Cube.EDGES ? Cube.getEdgeStart(name) : name - Cube.EDGES;
        for (int axis = 0; axis < 3; axis++) {
            polygon[at + axis] = along(axis, start);
        }
        if (name < Cube.EDGES) {
            polygon[at + Cube.getEdgeAxis(name)] += values[start] / (values[start] - values[Cube.getEdgeEnd(name)]);
        }
    }

    private int addPoint(int i) {
        return facets.addPoint(
                grid.getPosition(0, polygon[3 * i]),
                grid.getPosition(1, polygon[3 * i + 1]),
                grid.getPosition(2, polygon[3 * i + 2]));
    }

    /** The signed volume between the plane x = 0 and the fan about the polygon's middle, in voxels. */
    private double volumeBehind(int count) {
        double sum = 0;
        int middle = 3 * count;
        for (int a = middle - 3, b = 0; b < middle; a = b, b += 3) {
            double shadow = (polygon[a + 1] - polygon[middle + 1]) * (polygon[b + 2] - polygon[middle + 2])
                    - (polygon[a + 2] - polygon[middle + 2]) * (polygon[b + 1] - polygon[middle + 1]);
            sum += shadow * (polygon[middle] + polygon[a] + polygon[b]);
        }
        return sum / 6;
    }

    private boolean isOnBorder(int face) {
        return cell[face / 2] == (face % 2 == 0 ? 0 : grid.getSize(face / 2) - 2);
    }

    private float valueAt(int corner) {
        return planes[along(2, corner) & 1][along(1, corner) * grid.nx() + along(0, corner)];
    }

    private int along(int axis, int corner) {
        return cell[axis] + Cube.getCoordinate(corner, axis);
    }

    private int runAt(int insideCorner) {
        return voxels.findRun(along(0, insideCorner), along(1, insideCorner), along(2, insideCorner));
    }
}
