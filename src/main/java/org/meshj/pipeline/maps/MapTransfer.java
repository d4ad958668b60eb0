package org.meshj.pipeline.maps;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import org.meshj.io.mesh.MeshFile;
import org.meshj.measure.maps.MapSurface;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointIndexer;
import org.meshj.mesh.PointMap;
import org.meshj.task.Task;

/** Takes maps from one mesh to another that has vertices of the same objects in the same places; the rest is NaN. */
public final class MapTransfer {
    private final PointIndexer places;

    /** By the object and the place. */
    private final Long2IntOpenHashMap sources;

    MapTransfer(double[] points, int[] objectOfVertex, Task task) {
        places = new PointIndexer(new DoubleArrayList(points.length), objectOfVertex.length);
        sources = new Long2IntOpenHashMap(objectOfVertex.length);
        sources.defaultReturnValue(-1);
        for (int vertex = 0; vertex < objectOfVertex.length; vertex++) {
            task.pollCancellation(vertex);
            int place = places.getOrAddIndex(Arrays.copyOfRange(points, 3 * vertex, 3 * vertex + 3));
            sources.putIfAbsent(PointMap.createKey(objectOfVertex[vertex], place), vertex);
        }
    }

    /** The boundary of a volume mesh that was read, with its maps. On a wall, the file has only the owner's values. */
    public static MeshFile transferToBoundary(MeshFile volume, MeshFile boundary, Task task) {
        return volume.getMaps().isEmpty()
                ? boundary
                : new MapTransfer(volume.getMesh().points(), owners(volume.getMesh(), volume.getCellObjects()), task)
                        .transferTo(boundary, volume.getMaps(), task);
    }

    /** A shared vertex belongs to its lowest object, the background aside. */
    private static int[] owners(Mesh mesh, int[] objectOfCell) {
        int[] owners = new int[mesh.vertexCount()];
        int[] cells = mesh.cells();
        for (int at = 0; at < cells.length; at++) {
            int object = objectOfCell[at / mesh.corners()];
            if (object != 0 && (owners[cells[at]] == 0 || object < owners[cells[at]])) {
                owners[cells[at]] = object;
            }
        }
        return owners;
    }

    /** To the mesh that a surface was made of, which needs no search. */
    static MeshFile transferToSourceMesh(MapSurface surface, MeshFile target, List<PointMap> maps, Task task) {
        int[] vertices = surface.getCornerVertices();
        return copy(target, maps, (corner, object) -> vertices[corner], task);
    }

    MeshFile transferTo(MeshFile target, List<PointMap> maps, Task task) {
        Mesh mesh = target.getMesh();
        int[] placeOf = new int[mesh.vertexCount()];
        for (int vertex = 0; vertex < placeOf.length; vertex++) {
            task.pollCancellation(vertex);
            placeOf[vertex] = places.findIndex(Arrays.copyOfRange(mesh.points(), 3 * vertex, 3 * vertex + 3));
        }
        return copy(target, maps, (corner, object) -> sourceOf(object, placeOf[mesh.cells()[corner]]), task);
    }

    /** The sources give, for a corner of the target and its object, the place in the maps; or -1. */
    private static MeshFile copy(MeshFile target, List<PointMap> maps, IntBinaryOperator sources, Task task) {
        Mesh mesh = target.getMesh();
        int[] objectOfCell = target.getCellObjects();
        int[] owners = owners(mesh, objectOfCell);
        List<PointMap> moved = maps.stream()
                .map(map -> new PointMap(map.name, new double[owners.length]))
                .collect(Collectors.toList());
        moved.forEach(map -> Arrays.fill(map.values, Double.NaN));
        boolean[] isDone = new boolean[owners.length];
        // The corners of a vertex in another object mostly follow each other, and one of them is enough.
        int[] lastGuest = owners.clone();
        for (int at = 0; at < mesh.cells().length; at++) {
            task.pollCancellation(at);
            int vertex = mesh.cells()[at];
            int object = objectOfCell[at / mesh.corners()];
            boolean isOwn = object == owners[vertex];
            if (isOwn ? isDone[vertex] : object == lastGuest[vertex]) {
                continue;
            }
            isDone[vertex] |= isOwn;
            lastGuest[vertex] = isOwn ? lastGuest[vertex] : object;
            int source = sources.applyAsInt(at, object);
            for (int i = 0; i < maps.size(); i++) {
                double value = source < 0 ? Double.NaN : maps.get(i).values[source];
                if (isOwn) {
                    moved.get(i).values[vertex] = value;
                } else {
                    moved.get(i).setValue(object, vertex, value);
                }
            }
        }
        return target.withMaps(moved);
    }

    private int sourceOf(int object, int place) {
        return place < 0 ? -1 : sources.get(PointMap.createKey(object, place));
    }
}
