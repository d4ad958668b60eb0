package org.meshj.image.region;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.topology.CellTopology;
import org.meshj.topology.TrilinearCell;

/**
 * The share of a cell behind flat facets between the crossings on its edges: the volume that every method gives a gray
 * stack. Each loop of crossings is a fan about its middle, which favours no choice of diagonals, and the two ends of a
 * tunnel are fans about its throat. Facets cannot divide a cell among three labels, so there the scores do.
 */
public final class FacetVolumeFraction implements VolumeFractionMeasure {
    private static final int TOP = Cube.FACES - 1;

    private final Int2ObjectOpenHashMap<Polygons> cases = new Int2ObjectOpenHashMap<>();
    private final double[] values = new double[Cube.CORNERS];

    /** The crossing on each edge, then the corners. */
    private final double[][] points = new double[Cube.EDGES + Cube.CORNERS][3];

    private final VolumeFractionMeasure ofScores = new TrilinearVolumeFraction();
    private final double[] hub = new double[3];

    public FacetVolumeFraction() {
        for (int name = 0; name < points.length; name++) {
            int corner = name < Cube.EDGES ? Cube.getEdgeStart(name) : name - Cube.EDGES;
            Arrays.setAll(points[name], axis -> Cube.getCoordinate(corner, axis));
        }
    }

    /** The volume is the flux of the field (0, 0, z), which passes through no face of the cell but the top. */
    @Override
    public double computeFraction(int label, int[] labels, double[] weights) {
        for (int corner = 0, rival = label; corner < Cube.CORNERS; corner++) {
            if (labels[corner] != label && labels[corner] != rival) {
                if (rival != label) {
                    return ofScores.computeFraction(label, labels, weights);
                }
                rival = labels[corner];
            }
            values[corner] = labels[corner] == label ? weights[corner] : -weights[corner];
        }
        CellTopology topology = TrilinearCell.classify(values);
        Polygons polygons = cases.get(topology.getCode());
        if (polygons == null) {
            polygons = new Polygons(topology);
            cases.put(topology.getCode(), polygons);
        }
        for (int edge = 0; edge < Cube.EDGES; edge++) {
            double start = weights[Cube.getEdgeStart(edge)];
            points[edge][Cube.getEdgeAxis(edge)] = start / (start + weights[Cube.getEdgeEnd(edge)]);
        }
        double flux = 0;
        for (int i = 0; i < polygons.names.length; i++) {
            placeHub(polygons.names[i], Arrays.binarySearch(polygons.tube, i) >= 0);
            flux += fluxThrough(polygons.names[i]);
        }
        return flux;
    }

    private void placeHub(int[] polygon, boolean endsTunnel) {
        if (endsTunnel) {
            double[] throat = TrilinearCell.findTunnelPoint(values);
            // In a tie the throat is a line, of which any point will do.
            Arrays.setAll(hub, axis -> throat[axis] >= 0 && throat[axis] <= 1 ? throat[axis] : 0.5);
            return;
        }
        Arrays.fill(hub, 0);
        for (int name : polygon) {
            Points.addScaled(hub, 1.0 / polygon.length, points[name]);
        }
    }

    private double fluxThrough(int[] polygon) {
        double sum = 0;
        double[] a = points[polygon[polygon.length - 1]];
        for (int name : polygon) {
            double[] b = points[name];
            sum += (hub[2] + a[2] + b[2]) * ((a[0] - hub[0]) * (b[1] - hub[1]) - (a[1] - hub[1]) * (b[0] - hub[0]));
            a = b;
        }
        return sum / 6;
    }

    /** The loops of a case, followed by the inside parts of its top face. */
    private static final class Polygons {
        final int[][] names;
        final int[] tube;

        Polygons(CellTopology topology) {
            names = Stream.concat(
                            IntStream.range(0, topology.getLoopCount()).mapToObj(topology::getLoop),
                            topology.getInsidePolygons(TOP).stream())
                    .toArray(int[][]::new);
            tube = topology.getTunnelLoops();
        }
    }
}
