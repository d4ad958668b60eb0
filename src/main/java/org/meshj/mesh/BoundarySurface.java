package org.meshj.mesh;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Predicate;
import org.meshj.task.Task;

/**
 * The surfaces of the labels of a volume mesh, each a closed, oriented manifold of triangles. Where a label's cells
 * meet only along an edge or at a vertex, its surface has two vertices in one place.
 */
public final class BoundarySurface {
    private final Mesh volume;
    private final SurfaceFaces faces;
    private final CellFaces all;
    private final Task task;
    private final IntArrayList cellOfTriangle = new IntArrayList();
    private final IntArrayList labelsBeyond = new IntArrayList();
    private final IntArrayList triangles = new IntArrayList();
    private final DoubleArrayList points = new DoubleArrayList();

    /**
     * Extracts the surfaces.
     *
     * @param isCap whether a face without a neighbour, given by three of its vertices, lies on the image's border
     */
    public BoundarySurface(Mesh volume, Predicate<int[]> isCap, Task task) {
        this.volume = volume;
        this.task = task;
        faces = new SurfaceFaces(volume, task);
        all = faces.all;
        int sides = faces.sides;
        int[] vertices = faces.computeVertexFans(task);
        for (int side = 0; side < vertices.length; side++) {
            if (3 * vertices[side] == points.size()) {
                points.addElements(points.size(), volume.points(), 3 * faces.getStartVertex(side), 3);
            }
        }
        int[] middles = separateDoubledEdges(vertices, task);
        for (int i = 0; i < faces.getFaceCount(); i++) {
            task.pollCancellation(i);
            int mate = all.getOppositeFace(faces.getFace(i));
            for (int half = 0, a = lowestSide(i);
                    half < sides - 2;
                    half++, a = faces.getNextHalfedge(faces.getNextHalfedge(a))) {
                int b = faces.getNextHalfedge(a);
                int c = faces.getNextHalfedge(b);
                EdgeBisection.splitTriangle(
                        vertices[a],
                        vertices[b],
                        vertices[c],
                        middles[a],
                        middles[b],
                        sides == 3 ? middles[c] : -1,
                        triangles);
                int beyond = mate != CellFaces.NONE
                        ? volume.labels()[all.getCell(mate)]
                        : isCap.test(new int[] {
                                    faces.getStartVertex(a), faces.getStartVertex(b), faces.getStartVertex(c)
                                })
                                ? Mesh.BORDER
                                : 0;
                while (3 * cellOfTriangle.size() < triangles.size()) {
                    cellOfTriangle.add(faces.getCell(i));
                    labelsBeyond.add(beyond);
                }
            }
        }
    }

    /** With its {@link Mesh#getOuterLabels()}. */
    public Mesh getSurface() {
        int[] labels =
                cellOfTriangle.intStream().map(cell -> volume.labels()[cell]).toArray();
        return new Mesh(Mesh.TRIANGLE, points.toDoubleArray(), triangles.toIntArray(), labels)
                .withOuterLabels(labelsBeyond.toIntArray());
    }

    public int getCell(int triangle) {
        return cellOfTriangle.getInt(triangle);
    }

    /** Returns the face-connected component of each cell within its label, numbered from 1. */
    public int[] getCellComponents() {
        return Arrays.stream(all.findComponents(volume.labels(), task).getComponents())
                .map(component -> component + 1)
                .toArray();
    }

    /** A quad is split from its lowest vertex, so that the labels on its two sides agree. */
    private int lowestSide(int face) {
        int lowest = faces.sides * face;
        for (int side = lowest + 1; side < faces.sides * (face + 1); side++) {
            lowest = faces.getStartVertex(side) < faces.getStartVertex(lowest) ? side : lowest;
        }
        return lowest;
    }

    /** Two edges between the same two fans would be one edge of four triangles, so one gets a vertex in its middle. */
    private int[] separateDoubledEdges(int[] vertices, Task task) {
        int[] middles = new int[vertices.length];
        int[] reachedFrom = new int[points.size() / 3];
        Arrays.fill(middles, -1);
        Arrays.fill(reachedFrom, -1);
        for (int side = 0, fan = 0; side < vertices.length; side++) {
            task.pollCancellation(side);
            if (vertices[side] == fan) {
                int at = side;
                do {
                    int end = vertices[faces.getNextHalfedge(at)];
                    if (reachedFrom[end] == fan && end > fan) {
                        middles[at] = addMiddle(fan, end);
                        middles[faces.getOppositeHalfedge(at)] = middles[at];
                    }
                    reachedFrom[end] = fan;
                    at = faces.getNextHalfedge(faces.getOppositeHalfedge(at));
                } while (at != side);
                fan++;
            }
        }
        return middles;
    }

    private int addMiddle(int from, int to) {
        for (int axis = 0; axis < 3; axis++) {
            points.add((points.getDouble(3 * from + axis) + points.getDouble(3 * to + axis)) / 2);
        }
        return points.size() / 3 - 1;
    }
}
