package org.meshj.extract.walls;

import static org.meshj.extract.walls.PackedVectors.ONE;

import org.meshj.extract.walls.net.SurfaceNet;

/**
 * One quad as the bilinear patch {@code middle + s along + t across + s t twist}, for s and t from -½ to ½. All is in
 * voxels, from the middle of its voxel face, and on axes u, v and w of which w is the quad's own. An instance serves
 * one thread.
 *
 * <p>A cut is the place of the node at which the diagonal starts: 0 or 1.
 */
final class BilinearQuad {
    final int[] nodes = new int[4];

    /** The image's axes that are u, v and w. */
    int u;

    int v;
    int w;

    private final SurfaceNet net;
    private final long[] shifts;

    private float middleU;
    private float middleV;
    private float middleW;

    /** What the shifts add to along and across, which start as the axes u and v. */
    private float alongU;

    private float alongV;
    private float alongW;
    private float acrossU;
    private float acrossV;
    private float acrossW;

    private float twistU;
    private float twistV;
    private float twistW;

    BilinearQuad(SurfaceNet net, NodeDisplacements shifts) {
        this.net = net;
        this.shifts = shifts.values;
    }

    void loadQuad(int quad) {
        net.getQuadNodes(quad, nodes);
        w = net.getAxis(quad);
        u = SurfaceNet.getNextAxis(w);
        v = SurfaceNet.getNextAxis(u);
        long even = shifts[nodes[2]] + shifts[nodes[0]];
        long odd = shifts[nodes[1]] + shifts[nodes[3]];
        long rising = shifts[nodes[2]] - shifts[nodes[0]];
        long falling = shifts[nodes[1]] - shifts[nodes[3]];
        long middle = PackedVectors.rotateAxes(even + odd, u);
        long twist = PackedVectors.rotateAxes(even - odd, u);
        long along = PackedVectors.rotateAxes(rising + falling, u);
        long across = PackedVectors.rotateAxes(rising - falling, u);
        middleU = (int) PackedVectors.getX(middle) * (0.25f / ONE);
        middleV = (int) PackedVectors.getY(middle) * (0.25f / ONE);
        middleW = (int) PackedVectors.getZ(middle) * (0.25f / ONE);
        twistU = (int) PackedVectors.getX(twist) * (1f / ONE);
        twistV = (int) PackedVectors.getY(twist) * (1f / ONE);
        twistW = (int) PackedVectors.getZ(twist) * (1f / ONE);
        alongU = (int) PackedVectors.getX(along) * (0.5f / ONE);
        alongV = (int) PackedVectors.getY(along) * (0.5f / ONE);
        alongW = (int) PackedVectors.getZ(along) * (0.5f / ONE);
        acrossU = (int) PackedVectors.getX(across) * (0.5f / ONE);
        acrossV = (int) PackedVectors.getY(across) * (0.5f / ONE);
        acrossW = (int) PackedVectors.getZ(across) * (0.5f / ONE);
    }

    /** The cut with the shorter diagonal, given the squares of a voxel's sides. */
    int findShorterDiagonal(float[] squaredSides) {
        float lean = (1 + alongU) * acrossU * squaredSides[u]
                + alongV * (1 + acrossV) * squaredSides[v]
                + alongW * acrossW * squaredSides[w];
        return Float.floatToRawIntBits(0f - lean) >>> 31;
    }

    /** The least area of a cut's triangle times its height over either voxel centre; 0.25 on a voxel face. */
    float computeClearance(int cut) {
        float sign = 1 - 2 * cut;
        float diagonalU = 1 + alongU + sign * acrossU;
        float diagonalV = alongV + sign * (1 + acrossV);
        float diagonalW = alongW + sign * acrossW;
        // The triangles' normals are the quad's, plus and minus this.
        float foldU = 0.5f * (diagonalV * twistW - diagonalW * twistV);
        float foldV = 0.5f * (diagonalW * twistU - diagonalU * twistW);
        float foldW = 0.5f * (diagonalU * twistV - diagonalV * twistU);
        // Both planes pass through the middle of the diagonal.
        float atU = middleU + 0.25f * sign * twistU;
        float atV = middleV + 0.25f * sign * twistV;
        // A cap in the plane of the outermost voxel centers only needs triangles of positive area.
        float atW = Math.abs(middleW) == NodeDisplacements.HALF_VOXEL ? 0 : middleW + 0.25f * sign * twistW;
        float areaW = computeAreaW(1);
        float height = computeAreaU(1) * atU + computeAreaV(1) * atV + areaW * atW;
        float fold = foldU * atU + foldV * atV + foldW * atW;
        return 0.25f * areaW
                - 0.5f * Math.max(Math.abs(height + fold) - 0.5f * foldW, Math.abs(height - fold) + 0.5f * foldW);
    }

    /** Returns the area of a cut's triangles, given the area of a voxel face across each of the image's axes. */
    double computeArea(int cut, double[] faceAreas) {
        float sign = 1 - 2 * cut;
        float diagonalU = 1 + alongU + sign * acrossU;
        float diagonalV = alongV + sign * (1 + acrossV);
        float diagonalW = alongW + sign * acrossW;
        double sum = 0;
        for (float half = -0.5f; half < 1; half++) {
            double normalU = faceAreas[u] * (computeAreaU(1) + half * (diagonalV * twistW - diagonalW * twistV));
            double normalV = faceAreas[v] * (computeAreaV(1) + half * (diagonalW * twistU - diagonalU * twistW));
            double normalW = faceAreas[w] * (computeAreaW(1) + half * (diagonalU * twistV - diagonalV * twistU));
            sum += Math.sqrt(normalU * normalU + normalV * normalV + normalW * normalW);
        }
        return sum / 2;
    }

    /** The volume that a cut's triangles have swept toward the high side, on their straight way from the voxel face. */
    float computeSweptVolume(int cut) {
        float ofFlatPart = middleU * ((alongV * acrossW - alongW * acrossV) / 3 - 0.5f * alongW)
                + middleV * ((alongW * acrossU - alongU * acrossW) / 3 - 0.5f * acrossW)
                + middleW * ((alongU * acrossV - alongV * acrossU) / 3 + 0.5f * (alongU + acrossV) + 1);
        float ofTwist = alongW * twistV + acrossW * twistU - (alongV + acrossU) * twistW;
        // The patch halves the tetrahedron between the two cuts.
        float ofCut = (2 - 4 * cut) * (computeAreaU(1) * twistU + computeAreaV(1) * twistV + computeAreaW(1) * twistW);
        return ofFlatPart + (ofTwist + ofCut) / 24;
    }

    /** Each node's part of the {@linkplain #computeAreaU area vector}, as {@link PackedVectors} on the image's axes. */
    long computeNodeAreaVector(float share) {
        long quarter = PackedVectors.of(
                PackedVectors.toFixedPoint(0.25f * computeAreaU(share)),
                PackedVectors.toFixedPoint(0.25f * computeAreaV(share)),
                PackedVectors.toFixedPoint(0.25f * computeAreaW(share)));
        return PackedVectors.rotateAxes(quarter, SurfaceNet.getNextAxis(2 - u));
    }

    /** The area vector, when the nodes have come a share of their way. */
    float computeAreaU(float share) {
        return share * (share * (alongV * acrossW - alongW * acrossV) - alongW);
    }

    float computeAreaV(float share) {
        return share * (share * (alongW * acrossU - alongU * acrossW) - acrossW);
    }

    float computeAreaW(float share) {
        return 1 + share * (share * (alongU * acrossV - alongV * acrossU) + alongU + acrossV);
    }
}
