package org.meshj.measure.maps;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.task.Task;

/**
 * The diameter of the largest ball inside an object that touches a vertex: see {@link TangentBall}.
 *
 * <p>A ball starts from the contacts of its neighbours, shrinks until it holds no vertex, and then slides to the best
 * point of the triangles there. A triangle that cuts the ball between its corners is found by the few vertices that try
 * all triangles, and handed on by them.
 */
public final class Thickness {
    private static final String STAGE = "Measuring thickness";

    /** Vertices in one parallel step. Contacts are handed on only within it. */
    private static final int BATCH = 1 << 12;

    /** One vertex in so many tries all triangles. */
    private static final int SPACING = 64;

    /**
     * The ball through the vertices of a round polyhedron is wider than one of its volume: by 18 % for an icosahedron.
     * A ball beyond this has slipped out through facets that are too few to stop it.
     */
    private static final double MOST_OVERSIZE = 1.25;

    private final MapSurface surface;
    private final ObjectTrees trees;
    private final TangentBall ball;
    private final boolean[] hasSharpEdge;
    private final int start;

    /** By rank from the start. */
    private final TangentBall.@Nullable Contact[] contacts = new TangentBall.Contact[BATCH];

    private Thickness(MapSurface surface, double[] normals, ObjectTrees trees, boolean[] hasSharpEdge, int start) {
        this.hasSharpEdge = hasSharpEdge;
        this.surface = surface;
        this.trees = trees;
        this.start = start;
        ball = new TangentBall(surface, normals, trees);
    }

    /**
     * NaN for an open object, on caps and their rims, where a cap stops the ball, since the object goes on there, and
     * where the mesh is too coarse to hold the ball.
     *
     * @param hasSharpEdge set for each row of the surface that has an edge which no ball touches
     */
    public static double[] of(MapSurface surface, boolean[] hasSharpEdge, Task task) {
        double[] normals = VertexNormals.of(surface, task);
        ObjectTrees trees = new ObjectTrees(surface, STAGE, task);
        double[] values = new double[surface.getVertexCount()];
        Arrays.fill(values, Double.NaN);
        task.forEach(STAGE, (values.length + BATCH - 1) / BATCH, number -> {
            Thickness batch = new Thickness(surface, normals, trees, hasSharpEdge, number * BATCH);
            for (int rank = batch.start; rank < Math.min(values.length, batch.start + BATCH); rank++) {
                int vertex = trees.vertexOfRank[rank];
                if (!surface.isOpen(surface.rowOfVertex[vertex])
                        && !surface.isOnBorder(vertex)
                        && !Double.isNaN(normals[3 * vertex])) {
                    values[vertex] = batch.at(vertex, rank);
                }
            }
        });
        return values;
    }

    private double at(int vertex, int rank) {
        ball.reset(vertex);
        if (!ball.isAtSharpEdge()) {
            for (int place = surface.corners.getStart(vertex); place < surface.corners.getEnd(vertex); place++) {
                int other = trees.rankOfVertex[surface.getVertexAfter(place, 1)];
                TangentBall.Contact contact = other >= start && other < rank ? contacts[other - start] : null;
                if (contact != null) {
                    ball.testContact(contact);
                }
            }
            ball.shrinkToVertices();
            ball.refineContact();
            if (rank % SPACING == 0 || !ball.hasContact() || ball.isAmongLargeTriangles()) {
                ball.shrinkToTriangles();
            }
        }
        contacts[rank - start] = ball.getContact();
        double diameter = ball.getDiameter();
        if (diameter == 0) {
            hasSharpEdge[surface.rowOfVertex[vertex]] = true;
        }
        if (diameter == 0 || !ball.hasContact()) {
            diameter = averageOverTriangles(vertex);
        }
        return diameter > MOST_OVERSIZE * surface.getEquivalentDiameter(surface.rowOfVertex[vertex])
                ? Double.NaN
                : diameter;
    }

    /**
     * No ball touches a sharp edge. A vertex there stands for its triangles, which on a coarse mesh are whole sides of
     * the object, so it gets their mean by area.
     */
    private double averageOverTriangles(int vertex) {
        double sum = 0;
        double totalArea = 0;
        double[] normal = new double[3];
        for (int index = surface.corners.getStart(vertex); index < surface.corners.getEnd(vertex); index++) {
            int triangle = surface.corners.getMember(index) / 3;
            double area = surface.computeArea(triangle, normal);
            double diameter = area > 0 ? ball.measureAtCentroid(triangle) : Double.NaN;
            if (!Double.isNaN(diameter)) {
                sum += area * diameter;
                totalArea += area;
            }
        }
        return sum / totalArea;
    }
}
