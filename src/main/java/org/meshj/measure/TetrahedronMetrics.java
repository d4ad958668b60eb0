package org.meshj.measure;

import java.util.Arrays;
import java.util.List;
import org.meshj.geometry.Angles;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * Least and greatest dihedral angle in degrees; 3r / R; longest over shortest edge; Joe and Liu's 12 (3V)^(2/3) over
 * the squared edges; the scaled Jacobian; and the volume. The ratios are 1 for a regular tetrahedron.
 */
final class TetrahedronMetrics implements CellMetrics {
    private final Mesh mesh;
    private final double[][] normals = new double[4][3];
    private final double[][] lengths = new double[4][4];
    private final double[] centre = new double[3];
    private final Distribution minDihedral = new Distribution("min_dihedral", 0, 72);
    private final Distribution maxDihedral = new Distribution("max_dihedral", 72, 180);
    private final Distribution radiusRatio = new Distribution("radius_ratio", 0, 1);
    private final Distribution edgeRatio = new Distribution("edge_ratio", 1, 10);
    private final Distribution joeLiu = new Distribution("joe_liu", 0, 1);
    private final Distribution jacobian = new Distribution("scaled_jacobian", 0, 1);
    private final Distribution volume;

    TetrahedronMetrics(Mesh mesh, double greatestVolume) {
        this.mesh = mesh;
        volume = new Distribution("volume", 0, greatestVolume);
    }

    static double computeVolume(Mesh mesh, int cell) {
        return Points.computeSignedVolume(
                mesh.points(), mesh.vertex(cell, 0), mesh.vertex(cell, 1), mesh.vertex(cell, 2), mesh.vertex(cell, 3));
    }

    @Override
    public void addCell(int cell) {
        double size = computeVolume(mesh, cell);
        volume.add(size);
        addEdges(cell, size);
        double twiceArea = 0;
        for (int face = 0; face < 4; face++) {
            Points.computeNormal(
                    mesh.points(), vertex(cell, face, 0), vertex(cell, face, 1), vertex(cell, face, 2), normals[face]);
            twiceArea += Points.length(normals[face]);
        }
        Arrays.fill(centre, 0);
        for (int corner = 1; corner < 4; corner++) {
            Points.addScaled(centre, lengths[0][corner] * lengths[0][corner], normals[corner]);
        }
        radiusRatio.add(216 * size * size / (twiceArea * Points.length(centre)));
        addAngles(size);
    }

    @Override
    public List<Distribution> getDistributions() {
        return Arrays.asList(minDihedral, maxDihedral, radiusRatio, edgeRatio, joeLiu, jacobian, volume);
    }

    private int vertex(int cell, int face, int i) {
        return mesh.vertex(cell, TetComplex.getFaceCorner(face, i));
    }

    private void addEdges(int cell, double size) {
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;

        for (int i = 0; i < 3; i++) {
            for (int j = i + 1; j < 4; j++) {
                double squared =
                        Points.computeSquaredDistance(mesh.points(), mesh.vertex(cell, i), mesh.vertex(cell, j));
                lengths[i][j] = Math.sqrt(squared);
                lengths[j][i] = lengths[i][j];
                shortest = Math.min(shortest, squared);
                longest = Math.max(longest, squared);
            }
        }
        double widestCorner = 0;
        for (int i = 0; i < 4; i++) {
            widestCorner = Math.max(widestCorner, lengths[i][i ^ 1] * lengths[i][i ^ 2] * lengths[i][i ^ 3]);
        }
        edgeRatio.add(Math.sqrt(longest / shortest));
        joeLiu.add(Points.computeJoeLiuQuality(
                mesh.points(), mesh.vertex(cell, 0), mesh.vertex(cell, 1), mesh.vertex(cell, 2), mesh.vertex(cell, 3)));
        jacobian.add(6 * Math.sqrt(2) * size / widestCorner);
    }

    /** Between faces i and j, the sine goes with 6V times their edge, and the cosine with their normals' product. */
    private void addAngles(double size) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < 3; i++) {
            for (int j = i + 1; j < 4; j++) {
                int end = i > 0 ? 0 : j == 1 ? 2 : 1;
                double cotangent = -Points.dot(normals[i], normals[j]) / lengths[end][6 - i - j - end];
                least = Math.min(least, cotangent);
                greatest = Math.max(greatest, cotangent);
            }
        }
        minDihedral.add(Angles.computeDegrees(6 * Math.abs(size), greatest));
        maxDihedral.add(Angles.computeDegrees(6 * Math.abs(size), least));
    }
}
