package org.meshj.measure;

import java.io.Serializable;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;

/**
 * One row of the {@code objects} table. Cones from one of the object's own points keep it precise far from the origin.
 */
final class ObjectSums implements Serializable {
    private static final long serialVersionUID = 1L;

    double genus;
    double componentCount;
    double cavityCount;

    private final double[] apex;
    private final double[] moment = new double[3];
    private final double[] normal = new double[3];
    private double volume;
    private double freeArea;
    private double capArea;

    ObjectSums(double[] apex) {
        this.apex = apex;
    }

    /** For a surface that encloses none. */
    void invalidateVolume() {
        volume = Double.NaN;
        genus = Double.NaN;
        cavityCount = Double.NaN;
    }

    void addTriangle(double[] points, int a, int b, int c, boolean isCap) {
        Points.computeNormal(points, a, b, c, normal);
        addArea(Points.length(normal) / 2, isCap);
        double cone = 0;
        for (int axis = 0; axis < 3; axis++) {
            cone += normal[axis] * (points[3 * a + axis] - apex[axis]) / 6;
        }
        volume += cone;
        for (int axis = 0; axis < 3; axis++) {
            moment[axis] +=
                    cone * (points[3 * a + axis] + points[3 * b + axis] + points[3 * c + axis] - 3 * apex[axis]) / 4;
        }
    }

    void addArea(double area, boolean isCap) {
        capArea += isCap ? area : 0;
        freeArea += isCap ? 0 : area;
    }

    /** In place of the triangles around it. */
    void addTetrahedron(Mesh mesh, int cell) {
        double size = TetrahedronMetrics.computeVolume(mesh, cell);
        volume += size;
        for (int corner = 0; corner < Mesh.TETRAHEDRON; corner++) {
            for (int axis = 0; axis < 3; axis++) {
                moment[axis] += size * (mesh.coordinate(mesh.vertex(cell, corner), axis) - apex[axis]) / 4;
            }
        }
    }

    /** The other must have the same apex. */
    void addAll(ObjectSums other) {
        volume += other.volume;
        freeArea += other.freeArea;
        capArea += other.capArea;
        Points.addScaled(moment, 1, other.moment);
    }

    void addRowTo(Table table, int label, boolean capsCount) {
        table.add("label", label)
                .add("volume", volume)
                .add("area", freeArea + (capsCount ? capArea : 0))
                .add("sphericity", StrictMath.cbrt(36 * Math.PI * volume * volume) / (freeArea + capArea))
                .add("genus", genus);
        for (int axis = 0; axis < 3; axis++) {
            table.add("xyz".substring(axis, axis + 1), apex[axis] + moment[axis] / volume);
        }
        table.add("touches_border", capArea > 0 ? 1 : 0)
                .add("border_area", capArea)
                .add("pieces", componentCount)
                .add("cavities", cavityCount);
    }
}
