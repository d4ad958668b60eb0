package org.meshj.verify.lattice;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.geometry.Predicates;
import org.meshj.image.Grid;
import org.meshj.task.Task;
import org.meshj.verify.reference.ImageSlab;
import org.meshj.verify.search.DistanceBound;
import org.meshj.verify.search.FacetList;

/**
 * The certificate of a surface whose triangles are halves of displaced voxel faces: each vertex lies in the open
 * lattice cell around one voxel corner. A voxel face has the code of the lattice edge between its two voxel centres.
 *
 * <p><b>Intersections.</b> If no cell contains two different points, the octahedra of all voxel faces, each spanned by
 * four vertices and two voxel centres, tile space. If the planes of both triangles of a face separate its voxel
 * centres, the triangles divide the octahedron into four positive tetrahedra. All triangles are then faces of one
 * triangulation of space, and meet only in shared corners and edges.
 *
 * <p><b>Distance.</b> If the triangles of each label cover its voxel faces and no others, a piecewise affine map takes
 * one surface to the other. No point moves farther than the vertices do.
 */
final class VoxelFaceCertificate implements SlabCertificate {
    private final Grid grid;
    private final FacetList triangles;
    private final Task task;
    private final LatticeCodes codes;
    private final TriangleBins bins;

    /** For each triangle, the corner of its face that it lacks. Corners run counterclockwise about the face's axis. */
    private final byte[] omittedCorners;

    /** The corners of a triangle in counterclockwise order from the omitted one, then the low and high voxel centre. */
    private final double[] bipyramid = new double[3 * 5];

    private final long[] cornerCodes = new long[3];
    private final int[] vertexOfCorner = new int[4];
    private boolean hasInvalidFace;

    private VoxelFaceCertificate(Grid grid, FacetList triangles, Task task) {
        this.grid = grid;
        this.triangles = triangles;
        this.task = task;
        codes = new LatticeCodes(grid, triangles, 3);
        bins = new TriangleBins(triangles.size());
        omittedCorners = new byte[triangles.size()];
    }

    static @Nullable VoxelFaceCertificate create(Grid grid, FacetList triangles, Task task) {
        VoxelFaceCertificate certificate = new VoxelFaceCertificate(grid, triangles, task);
        for (int triangle = 0; triangle < triangles.size(); triangle++) {
            task.pollCancellation(triangle);
            if (!certificate.addTriangle(triangle)) {
                return null;
            }
        }
        return certificate;
    }

    @Override
    public boolean provesNoIntersections() {
        if (hasInvalidFace || codes.hasConflict()) {
            return false;
        }
        // In descending order, the first unvisited triangle of each bin is its head.
        boolean[] isVisited = new boolean[triangles.size()];
        for (int first = triangles.size() - 1; first >= 0; first--) {
            task.pollCancellation(first);
            int omittedMask = 0;
            for (int triangle = first; triangle != TriangleBins.END && !isVisited[triangle]; ) {
                isVisited[triangle] = true;
                omittedMask |= 1 << omittedCorners[triangle];
                triangle = bins.getNext(triangle);
            }
            if (omittedMask != 0 && !isSplitByOneDiagonal(omittedMask)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public @Nullable DistanceBound boundDistance(ImageSlab expected, IntPredicate isOwned) {
        FacetList faces = expected.getFacets();
        int[] faceCoordinates = faces.getCorners();
        boolean[] isMatched = new boolean[triangles.size()];
        for (int face = 0; face < faces.size(); face++) {
            task.pollCancellation(face);
            long code = LatticeCodes.LOW_BITS
                    + LatticeCodes.pack(
                            faceCoordinates[3 * face], faceCoordinates[3 * face + 1], faceCoordinates[3 * face + 2]);
            int omittedMask = 0;
            for (int triangle = bins.getFirst(code); triangle != TriangleBins.END; triangle = bins.getNext(triangle)) {
                if (triangles.getLabel(triangle) == faces.getLabel(face)) {
                    isMatched[triangle] = true;
                    omittedMask |= 1 << omittedCorners[triangle];
                }
            }
            if (!isSplitByOneDiagonal(omittedMask)) {
                return null;
            }
        }
        DistanceBound bound = new DistanceBound();
        for (int triangle = 0; triangle < isMatched.length; triangle++) {
            task.pollCancellation(triangle);
            if (isMatched[triangle]) {
                includeDisplacements(triangle, bound);
            } else if (isOwned.test(triangle)) {
                return null;
            }
        }
        return bound;
    }

    private static boolean isSplitByOneDiagonal(int omittedMask) {
        return omittedMask == 0b0101 || omittedMask == 0b1010;
    }

    /** Returns false unless the corners lie in the cells of three corners of one voxel face. */
    private boolean addTriangle(int triangle) {
        for (int corner = 0; corner < 3; corner++) {
            cornerCodes[corner] = codes.locateCorner(triangle, corner);
            if (cornerCodes[corner] == LatticeCodes.NONE || LatticeCodes.getDimension(cornerCodes[corner]) != 3) {
                return false;
            }
        }
        int[] centre = new int[3];
        int normalAxis = -1;
        for (int axis = 0; axis < 3; axis++) {
            int a = LatticeCodes.getCoordinate(cornerCodes[0], axis);
            int b = LatticeCodes.getCoordinate(cornerCodes[1], axis);
            int c = LatticeCodes.getCoordinate(cornerCodes[2], axis);
            int min = Math.min(a, Math.min(b, c));
            int extent = Math.max(a, Math.max(b, c)) - min;
            if (extent > 2 || (extent == 0 && normalAxis >= 0)) {
                return false;
            }
            normalAxis = extent == 0 ? axis : normalAxis;
            centre[axis] = min + extent / 2;
        }
        int cornerMask = normalAxis < 0 ? 0 : assignCorners(triangle, centre, normalAxis);
        if (Integer.bitCount(cornerMask) != 3) {
            return false;
        }
        omittedCorners[triangle] = (byte) Integer.numberOfTrailingZeros(~cornerMask);
        bins.addTriangle(LatticeCodes.pack(centre[0], centre[1], centre[2]), triangle);
        checkHalfFace(triangle, centre, normalAxis);
        return true;
    }

    /** Fills {@link #vertexOfCorner}, and returns a bit for each corner of the face that the triangle has. */
    private int assignCorners(int triangle, int[] centre, int normalAxis) {
        int u = (normalAxis + 1) % 3;
        int v = (normalAxis + 2) % 3;
        int cornerMask = 0;
        for (int corner = 0; corner < 3; corner++) {
            int isHighU = LatticeCodes.getCoordinate(cornerCodes[corner], u) > centre[u] ? 1 : 0;
            int isHighV = LatticeCodes.getCoordinate(cornerCodes[corner], v) > centre[v] ? 1 : 0;
            int faceCorner = (3 * isHighV) ^ isHighU;
            vertexOfCorner[faceCorner] = triangles.getCorners()[3 * triangle + corner];
            cornerMask |= 1 << faceCorner;
        }
        return cornerMask;
    }

    /** An interface has each half face twice, with different labels. Its plane is tested once. */
    private void checkHalfFace(int triangle, int[] centre, int normalAxis) {
        boolean isRepeated = false;
        for (int other = bins.getNext(triangle); other != TriangleBins.END && !hasInvalidFace; ) {
            if (omittedCorners[other] == omittedCorners[triangle]) {
                isRepeated = true;
                hasInvalidFace = triangles.getLabel(other) == triangles.getLabel(triangle);
            }
            other = bins.getNext(other);
        }
        if (isRepeated || hasInvalidFace) {
            return;
        }
        for (int i = 0; i < 3; i++) {
            int vertex = vertexOfCorner[(omittedCorners[triangle] + 1 + i) & 3];
            System.arraycopy(triangles.getPoints(), 3 * vertex, bipyramid, 3 * i, 3);
            int offset = i == normalAxis ? 1 : 0;
            bipyramid[9 + i] = codes.getPlanePosition(i, centre[i] - offset);
            bipyramid[12 + i] = codes.getPlanePosition(i, centre[i] + offset);
        }
        hasInvalidFace =
                Predicates.orient3d(bipyramid, 0, 1, 2, 3) >= 0 || Predicates.orient3d(bipyramid, 0, 1, 2, 4) <= 0;
    }

    private void includeDisplacements(int triangle, DistanceBound bound) {
        double[] voxelCorner = new double[3];
        for (int corner = 0; corner < 3; corner++) {
            long code = codes.locateCorner(triangle, corner);
            for (int axis = 0; axis < 3; axis++) {
                voxelCorner[axis] = grid.getPosition(axis, 0.5 * LatticeCodes.getCoordinate(code, axis) - 1);
            }
            int vertex = triangles.getCorners()[3 * triangle + corner];
            double displacement = Math.sqrt(Points.computeSquaredDistance(triangles.getPoints(), vertex, voxelCorner));
            bound.include(displacement, triangles.getPoints(), vertex, triangles.getComponent(triangle));
        }
    }
}
