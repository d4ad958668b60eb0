package org.meshj.render;

import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;

/** Gives the colours of samples in triangles. It remembers the last triangle, so each thread needs its own. */
final class Shader {
    /** Smooth shading keeps an edge whose faces differ from the vertex normal by more than this cosine. */
    private static final double CREASE = 0.8;

    /** The lamp is above the viewer's left shoulder: to the right, upward and toward the viewer. */
    private static final double[] LAMP = {-0.3, 0.45, 0.84};

    private static final double AMBIENT = 0.35;
    private static final double DIFFUSE = 0.68;
    private static final double ON_BACKS = 0.7;

    /** In pixels, to each side. */
    private static final double EDGE_WIDTH = 0.7;

    private static final double EDGE_DARKNESS = 0.8;

    private final Scene scene;
    private final ScreenTriangles screen;
    private final RenderTriangles faces;
    private final double[] toward;
    private final double[] lamp = new double[3];

    /** In samples; 0 for no edges. */
    private final double edgeWidth;

    private final double[] flat = new double[3];
    private final double[] normal = new double[3];
    private final double[] weights = new double[3];
    private final double[] lights = new double[3];
    private final double[] values = new double[3];
    private int prepared = -1;

    /** Of the prepared triangle, or -1 if its values decide. */
    private int ownColour;

    Shader(Scene scene, ScreenTriangles screen, Camera camera, double samplesInPixel) {
        this.scene = scene;
        this.screen = screen;
        faces = screen.faces;
        toward = camera.axes[2];
        for (int axis = 0; axis < 3; axis++) {
            Points.addScaled(lamp, LAMP[axis], camera.axes[axis]);
        }
        boolean isDraft = faces.corners != faces.vertices;
        edgeWidth = scene.edges && !isDraft ? EDGE_WIDTH * samplesInPixel : 0;
    }

    int computeColour(int triangle, int x, int y) {
        if (triangle != prepared) {
            prepare(triangle);
        }
        double ink = 0;
        for (int i = 0; i < 3; i++) {
            int from = 3 * faces.corners[3 * triangle + (i + 1) % 3];
            int to = 3 * faces.corners[3 * triangle + (i + 2) % 3];
            weights[i] = Math.abs(screen.evaluateEdgeFunction(from, to, x, y));
            // The diagonal of a quad is the last side of each of its halves.
            if (edgeWidth > 0 && (i != 1 || scene.getMesh().corners() != Mesh.HEXAHEDRON)) {
                double dx = screen.projected[to] - screen.projected[from];
                double dy = screen.projected[to + 1] - screen.projected[from + 1];
                ink = Math.max(ink, 1 - weights[i] / (edgeWidth * Math.sqrt(dx * dx + dy * dy)));
            }
        }
        ScalarColouring colouring = scene.colouring;
        int colour = ownColour < 0 && colouring != null ? colouring.scale.getColour(meanOf(values)) : ownColour;
        return Rgb.scale(colour, meanOf(lights) * (1 - EDGE_DARKNESS * ink));
    }

    /** Where some corners are NaN, a sample is NaN if they have most of its weight. */
    private double meanOf(double[] ofCorners) {
        double sum = 0;
        double known = 0;
        for (int i = 0; i < 3; i++) {
            if (!Double.isNaN(ofCorners[i])) {
                sum += weights[i] * ofCorners[i];
                known += weights[i];
            }
        }
        return 2 * known > weights[0] + weights[1] + weights[2] ? sum / known : Double.NaN;
    }

    private void prepare(int triangle) {
        prepared = triangle;
        int first = 3 * triangle;
        Points.computeNormal(
                faces.points, faces.corners[first], faces.corners[first + 1], faces.corners[first + 2], flat);
        double flatLength = Points.length(flat);
        double facing = Points.dot(flat, toward) < 0 ? -1 : 1;
        int cell = faces.cells[triangle];
        ScalarColouring colouring = scene.colouring;
        for (int i = 0; i < 3; i++) {
            int vertex = faces.vertices[first + i];
            System.arraycopy(faces.normals, 3 * vertex, normal, 0, 3);
            double length = Points.length(normal);
            boolean isSmooth = scene.smooth && Points.dot(normal, flat) > CREASE * length * flatLength;
            double cosine = isSmooth ? Points.dot(normal, lamp) / length : Points.dot(flat, lamp) / flatLength;
            lights[i] = (AMBIENT + DIFFUSE * Math.max(0, facing * cosine)) * (facing < 0 ? ON_BACKS : 1);
            values[i] = colouring == null ? 0 : colouring.getValue(cell, vertex);
        }
        boolean varies = values[0] != values[1] || values[1] != values[2];
        ownColour = varies && cell != scene.marked ? -1 : scene.getColour(cell, faces.vertices[first]);
    }
}
