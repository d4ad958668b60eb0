package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Points;
import org.meshj.task.Task;

/** Finds the part of a surface that is near its border caps. */
final class BorderBand {
    private BorderBand() {}

    /** Returns the vertices within {@code width} of a cap's vertex, by a search that spreads along the surface. */
    static BitSet findVertices(MapSurface surface, double width, Task task) {
        BitSet band = new BitSet();
        int[] sources = new int[surface.getVertexCount()];
        double[] squaredDistances = new double[sources.length];
        Arrays.fill(squaredDistances, width * width);
        surface.caps.stream().forEach(triangle -> {
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                band.set(surface.cells[corner]);
            }
        });
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        band.stream().forEach(vertex -> {
            sources[vertex] = vertex;
            squaredDistances[vertex] = 0;
            queue.enqueue(vertex);
        });
        for (int step = 0; !queue.isEmpty(); step++) {
            task.pollCancellation(step);
            int vertex = queue.dequeueInt();
            for (int index = surface.corners.getStart(vertex); index < surface.corners.getEnd(vertex); index++) {
                int next = surface.getVertexAfter(index, 1);
                double squaredDistance = Points.computeSquaredDistance(surface.points, sources[vertex], next);
                if (squaredDistance < squaredDistances[next]) {
                    squaredDistances[next] = squaredDistance;
                    sources[next] = sources[vertex];
                    band.set(next);
                    queue.enqueue(next);
                }
            }
        }
        return band;
    }
}
