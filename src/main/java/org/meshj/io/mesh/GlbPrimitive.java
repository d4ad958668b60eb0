package org.meshj.io.mesh;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** One object as a graphics card takes it: a vertex has one normal and one colour, and is repeated to have others. */
final class GlbPrimitive {
    /** The cosine of 60 degrees. Triangles that differ by more meet in a sharp edge, as at the rim of a cap. */
    private static final double CREASE = 0.5;

    final int object;

    /** The positions are relative to it, so that floats keep the shape of a small object far from the origin. */
    final double[] centre = new double[3];

    final FloatArrayList positions = new FloatArrayList();
    final FloatArrayList normals = new FloatArrayList();
    final IntArrayList colours = new IntArrayList();
    final int[] indices;
    final boolean hasOneColour;

    GlbPrimitive(int object, Mesh mesh, int[] cornerColours, Task task) {
        this.object = object;
        hasOneColour = Arrays.stream(cornerColours).allMatch(colour -> colour == cornerColours[0]);
        indices = new int[cornerColours.length];
        double[] box = Points.computeBoundingBox(mesh.points(), mesh.cells());
        Arrays.setAll(centre, axis -> (box[axis] + box[3 + axis]) / 2);
        if (Arrays.stream(box).anyMatch(end -> Math.abs(end) > Float.MAX_VALUE)) {
            throw new InputException("The coordinates are too large for a .glb file's floats. Lower scale.");
        }
        IndexGroups cornersOfVertex = IndexGroups.ofRange(mesh.cells(), mesh.vertexCount());
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            task.pollCancellation(vertex);
            addVertex(mesh, vertex, cornersOfVertex.getMembers(vertex), cornerColours);
        }
    }

    int getVertexCount() {
        return colours.size();
    }

    private void addVertex(Mesh mesh, int vertex, int[] corners, int[] cornerColours) {
        double[][] faces = new double[corners.length][3];
        for (int i = 0; i < corners.length; i++) {
            int cell = corners[i] / 3;
            Points.computeNormal(
                    mesh.points(), mesh.vertex(cell, 0), mesh.vertex(cell, 1), mesh.vertex(cell, 2), faces[i]);
        }
        double[] lengths = Arrays.stream(faces).mapToDouble(Points::length).toArray();
        int first = getVertexCount();
        for (int i = 0; i < corners.length; i++) {
            float[] normal = smoothNormal(faces, lengths, i);
            int copy = first;
            while (copy < getVertexCount() && !has(copy, normal, cornerColours[corners[i]])) {
                copy++;
            }
            if (copy == getVertexCount()) {
                for (int axis = 0; axis < 3; axis++) {
                    positions.add((float) (mesh.coordinate(vertex, axis) - centre[axis]));
                }
                normals.addElements(normals.size(), normal);
                colours.add(cornerColours[corners[i]]);
            }
            indices[corners[i]] = copy;
        }
    }

    private boolean has(int copy, float[] normal, int colour) {
        return colours.getInt(copy) == colour
                && normals.getFloat(3 * copy) == normal[0]
                && normals.getFloat(3 * copy + 1) == normal[1]
                && normals.getFloat(3 * copy + 2) == normal[2];
    }

    /** The mean, by area, of the faces on one face's side of any crease. The format wants a direction in any case. */
    private static float[] smoothNormal(double[][] faces, double[] lengths, int own) {
        double[] sum = new double[3];
        for (int other = 0; other < faces.length; other++) {
            if (Points.dot(faces[own], faces[other]) >= CREASE * lengths[own] * lengths[other]) {
                Points.addScaled(sum, 1, faces[other]);
            }
        }
        double length = Points.length(sum);
        return length > 0
                ? new float[] {(float) (sum[0] / length), (float) (sum[1] / length), (float) (sum[2] / length)}
                : new float[] {0, 0, 1};
    }
}
