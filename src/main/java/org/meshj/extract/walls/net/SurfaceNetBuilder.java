package org.meshj.extract.walls.net;

import static org.meshj.extract.walls.net.SurfaceNet.HIGH;
import static org.meshj.extract.walls.net.SurfaceNet.LOW;

import java.util.function.IntConsumer;
import org.meshj.geometry.Cube;
import org.meshj.image.LabelVolume;
import org.meshj.mesh.Mesh;
import org.meshj.task.Heap;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Builds the net in one parallel pass over the image, and then joins its layers. */
public final class SurfaceNetBuilder {
    private static final String STAGE = "Finding walls";

    /** The net, its smoothing, and four triangles of the mesh with what measures them. */
    private static final int BYTES_PER_QUAD = 330;

    /** The slice between two steps is read by both. */
    private static final int LAYERS_PER_STEP = 8;

    private final LabelVolume labels;
    private final NetLayer[] layers;
    private final double mostQuads = Math.min(Heap.getAvailableBytes() / BYTES_PER_QUAD, Integer.MAX_VALUE / 32.0);
    private long quads;
    private int layersDone;

    private SurfaceNetBuilder(LabelVolume labels) {
        this.labels = labels;
        layers = new NetLayer[labels.getGrid().nz() + 1];
    }

    public static SurfaceNet build(LabelVolume labels, Task task) {
        SurfaceNetBuilder builder = new SurfaceNetBuilder(labels);
        task.forEachWith(STAGE, labels.getGrid().nz() / LAYERS_PER_STEP + 1, () -> builder.newScan(task));
        SurfaceNet net = new SurfaceNet(labels.getGrid(), builder.layers);
        builder.join(net);
        net.forEachLayer(STAGE, task.withoutProgress(), (first, end) -> linkLayers(net, first, end));
        net.forEachIndependentQuadRange(STAGE, task.withoutProgress(), (first, end) -> markThinParts(net, first, end));
        return net;
    }

    private IntConsumer newScan(Task task) {
        NetLayerScanner scan = new NetLayerScanner(labels);
        return step -> {
            scan.advanceTo(step * LAYERS_PER_STEP - 1);
            for (int z = step * LAYERS_PER_STEP; z < Math.min(layers.length, (step + 1) * LAYERS_PER_STEP); z++) {
                task.checkCancelled();
                scan.advanceTo(z);
                add(z, scan.scanLayer());
            }
        };
    }

    /** Throws as soon as the net is known not to fit. */
    private synchronized void add(int z, NetLayer layer) {
        layers[z] = layer;
        quads += layer.quads.length;
        layersDone++;
        if (quads > mostQuads) {
            long expected = quads * layers.length / layersDone;
            Mesh.requireCapacity(
                    4.0 * expected,
                    BYTES_PER_QUAD / 4.0,
                    () -> "Meshing about " + Numbers.formatCount(expected, "voxel face") + " of \"" + labels.getName()
                            + "\"",
                    "Choose fewer labels, crop or bin the image");
        }
    }

    private void join(SurfaceNet net) {
        for (int z = 0, pinch = 0; z < layers.length; pinch += layers[z++].pinches.length) {
            NetLayer layer = layers[z];
            System.arraycopy(layer.flags, 0, net.flags, net.firstNodes[z], layer.flags.length);
            System.arraycopy(layer.positions, 0, net.positions, net.firstNodes[z], layer.positions.length);
            System.arraycopy(layer.labels, 0, net.labels, 2 * net.firstQuads[z], layer.labels.length);
            System.arraycopy(
                    layer.labelsAtPinches,
                    0,
                    net.nonManifoldLabels,
                    Cube.CORNERS * pinch,
                    layer.labelsAtPinches.length);
            copyRaised(layer.quads, 4 * net.firstNodes[z], net.quads, net.firstQuads[z]);
            copyRaised(layer.pinches, net.firstNodes[z], net.nonManifoldNodes, pinch);
        }
    }

    private static void copyRaised(int[] from, int addend, int[] to, int at) {
        for (int i = 0; i < from.length; i++) {
            to[at + i] = from[i] + addend;
        }
    }

    /** Along an axis, the nodes at which edges start are in the same order as those at which they end. */
    private static void linkLayers(SurfaceNet net, int first, int end) {
        for (int axis = 0; axis < 3; axis++) {
            int reached = net.firstNodes[axis == 2 ? first + 1 : first];
            link(net.flags, net.links, net.firstNodes[first], net.firstNodes[end], reached, 2 * axis);
        }
    }

    private static void link(int[] flags, int[] links, int start, int end, int firstReached, int back) {
        for (int from = start, to = firstReached; from < end; ) {
            if ((flags[from] & 2 << back) == 0) {
                from++;
            } else if ((flags[to] & 1 << back) == 0) {
                to++;
            } else {
                links[Cube.FACES * from + back + HIGH] = to - from;
                links[Cube.FACES * to + back + LOW] = from++ - to++;
            }
        }
    }

    private static void markThinParts(SurfaceNet net, int start, int end) {
        int[] nodes = new int[4];
        for (int quad = start; quad < end; quad++) {
            int axis = net.getAxis(quad);
            int onward = SurfaceNet.getDirection(axis, HIGH);
            int beyond = net.getLink(net.getFirstNode(quad), onward);
            if (beyond != net.getFirstNode(quad)
                    && net.hasFlag(beyond, SurfaceNet.STARTS_QUAD << axis)
                    && SurfaceNet.isMeshed(net.getLabel(quad, HIGH))) {
                net.getQuadNodes(quad, nodes);
                for (int i = 0; i < 2 * nodes.length; i++) {
                    int node = i % 2 == 0 ? nodes[i / 2] : net.getLink(nodes[i / 2], onward);
                    net.flags[node] |=
                            net.hasFlag(node, SurfaceNet.IN_ONE_INTERFACE) ? 0 : SurfaceNet.AT_THIN_PART << axis;
                }
            }
        }
    }
}
