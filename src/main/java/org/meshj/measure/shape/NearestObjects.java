package org.meshj.measure.shape;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Boxes;
import org.meshj.spatial.BoundingCylinders;
import org.meshj.spatial.Bvh;
import org.meshj.task.Task;

/**
 * Finds the nearest other object of each of at least two objects, from surface to surface. A BVH of the objects' boxes
 * selects the candidates, a separating axis discards most triangles of two compact objects, and BVHs of the other
 * triangles give the distance. Between nested or parallel surfaces boxes prune little, so a traversal adds bounding
 * cylinders once it has cost as much as fitting them.
 */
final class NearestObjects {
    private static final int MAX_LEAF_SIZE = 6;

    /** Up to this number of triangles, the BVHs of a pair of sets are cheap enough to be built for that pair alone. */
    private static final int SMALL_PAIR_SIZE = 2048;

    /** An object that is larger than another by this factor may have many such neighbours, and is not projected. */
    private static final int MAX_SIZE_RATIO = 4;

    /** Fitting cylinders costs about this number of tests of node or triangle pairs for each triangle. */
    private static final int FIT_COST = 2;

    private final ObjectSurfaces surfaces;
    private final TriangleSet[] objects;
    private final double[][] boxes;
    private final Bvh objectBvh;

    NearestObjects(ObjectSurfaces surfaces, Task task) {
        this.surfaces = surfaces;
        objects = new TriangleSet[surfaces.getRowCount()];
        boxes = new double[objects.length][];
        task.forEach(ShapeColumns.STAGE, objects.length, row -> {
            objects[row] = new TriangleSet(surfaces.getTriangles(row));
            boxes[row] = objects[row].computeBoundingBox();
        });
        objectBvh = Bvh.ofNodeBoxes(boxes.length, (row, box) -> System.arraycopy(boxes[row], 0, box, 0, 6), 1, task);
    }

    /** Some triangles of the mesh, with a BVH that is built on first use. */
    private final class TriangleSet implements Bvh.BoxSource {
        final int[] triangles;
        private @Nullable Bvh bvh;
        private @Nullable BoundingCylinders cylinders;

        TriangleSet(int[] triangles) {
            this.triangles = triangles;
        }

        @Override
        public void computeBox(int primitive, double[] box) {
            Boxes.computeTriangleBox(surfaces.mesh.points(), surfaces.mesh.cells(), triangles[primitive], box);
        }

        double[] computeBoundingBox() {
            double[] union = new double[6];
            Arrays.fill(union, 0, 3, Double.POSITIVE_INFINITY);
            Arrays.fill(union, 3, 6, Double.NEGATIVE_INFINITY);
            double[] box = new double[6];
            for (int primitive = 0; primitive < triangles.length; primitive++) {
                computeBox(primitive, box);
                for (int axis = 0; axis < 3; axis++) {
                    union[axis] = Math.min(union[axis], box[axis]);
                    union[3 + axis] = Math.max(union[3 + axis], box[3 + axis]);
                }
            }
            return union;
        }

        synchronized Bvh getBvh(Task task) {
            if (bvh == null) {
                bvh = Bvh.ofNodeBoxes(triangles.length, this, MAX_LEAF_SIZE, task);
            }
            return bvh;
        }

        synchronized BoundingCylinders getCylinders(Task task) {
            if (cylinders == null) {
                cylinders = new BoundingCylinders(
                        getBvh(task),
                        surfaces.mesh.points(),
                        surfaces.mesh.cells(),
                        primitive -> triangles[primitive],
                        task);
            }
            return cylinders;
        }
    }

    /** The bounding volumes that one traversal uses, which do not depend on what other threads have built. */
    private static final class BoundedSet {
        final Bvh bvh;
        private final TriangleSet set;
        private @Nullable BoundingCylinders cylinders;

        BoundedSet(TriangleSet set, Task task) {
            this.set = set;
            bvh = set.getBvh(task);
        }

        int getTriangle(int position) {
            return set.triangles[bvh.getPrimitive(position)];
        }

        void loadCylinders(Task task) {
            cylinders = set.getCylinders(task);
        }

        /** Returns a lower bound, which is not tightened if the boxes give at least {@code squaredLimit}. */
        double computeSquaredDistance(int node, BoundedSet other, int otherNode, double squaredLimit) {
            double ofBoxes = bvh.computeSquaredDistance(node, other.bvh, otherNode);
            return ofBoxes >= squaredLimit || cylinders == null || other.cylinders == null
                    ? ofBoxes
                    : Math.max(ofBoxes, cylinders.computeSquaredDistance(node, other.cylinders, otherNode));
        }
    }

    /** The search for one object. */
    final class Search {
        private final int row;
        private final TriangleDistance triangleDistance;
        private final Task task;
        private double squaredDistance = Double.POSITIVE_INFINITY;
        private int nearestRow;
        private int stepCount;

        /** The tests that the current traversal may still make before it loads the cylinders. */
        private long remainingTestCount;

        Search(int row, TriangleDistance triangleDistance, Task task) {
            this.row = row;
            this.triangleDistance = triangleDistance;
            this.task = task;
            searchObjects(Bvh.ROOT);
        }

        int getNearestRow() {
            return nearestRow;
        }

        double getDistance() {
            return Math.sqrt(squaredDistance);
        }

        private void searchObjects(int node) {
            if (objectBvh.computeSquaredDistance(node, boxes[row]) >= squaredDistance) {
                return;
            }
            if (!objectBvh.isLeaf(node)) {
                int second = objectBvh.getSecondChild(node);
                boolean isSecondNearer = objectBvh.computeSquaredDistance(second, boxes[row])
                        < objectBvh.computeSquaredDistance(node + 1, boxes[row]);
                searchObjects(isSecondNearer ? second : node + 1);
                searchObjects(isSecondNearer ? node + 1 : second);
                return;
            }
            for (int position = objectBvh.getStart(node); position < objectBvh.getEnd(node); position++) {
                int otherRow = objectBvh.getPrimitive(position);
                double previous = squaredDistance;
                if (otherRow != row) {
                    measureObject(otherRow);
                }
                nearestRow = squaredDistance < previous ? otherRow : nearestRow;
            }
        }

        private void measureObject(int otherRow) {
            TriangleSet first = objects[row];
            TriangleSet second = objects[otherRow];
            int minSize = Math.min(first.triangles.length, second.triangles.length);
            int maxSize = Math.max(first.triangles.length, second.triangles.length);
            if (minSize + maxSize <= SMALL_PAIR_SIZE || maxSize / MAX_SIZE_RATIO <= minSize) {
                SeparatingAxis axis = new SeparatingAxis(
                        surfaces.mesh, first.triangles, boxes[row], second.triangles, boxes[otherRow]);
                if (!(axis.getSeparation() < getDistance())) {
                    return;
                }
                squaredDistance = triangleDistance.computeSquaredDistance(
                        axis.getExtremeTriangle(0), axis.getExtremeTriangle(1), squaredDistance);
                int[] firstCandidates = axis.findTrianglesWithin(0, getDistance());
                int[] secondCandidates = axis.findTrianglesWithin(1, getDistance());
                if (firstCandidates.length + secondCandidates.length <= SMALL_PAIR_SIZE) {
                    first = new TriangleSet(firstCandidates);
                    second = new TriangleSet(secondCandidates);
                }
            }
            remainingTestCount = FIT_COST * ((long) first.triangles.length + second.triangles.length);
            measureNodes(new BoundedSet(first, task), Bvh.ROOT, new BoundedSet(second, task), Bvh.ROOT);
        }

        /** Traverses two BVHs, and splits the node with the larger box. */
        private void measureNodes(BoundedSet first, int nodeA, BoundedSet second, int nodeB) {
            task.pollCancellation(++stepCount);
            if (--remainingTestCount < 0) {
                remainingTestCount = Long.MAX_VALUE;
                first.loadCylinders(task);
                second.loadCylinders(task);
            }
            Bvh a = first.bvh;
            Bvh b = second.bvh;
            if (a.isLeaf(nodeA) && b.isLeaf(nodeB)) {
                remainingTestCount -= (long) a.getSize(nodeA) * b.getSize(nodeB);
                for (int i = a.getStart(nodeA); i < a.getEnd(nodeA); i++) {
                    for (int j = b.getStart(nodeB); j < b.getEnd(nodeB); j++) {
                        squaredDistance = triangleDistance.computeSquaredDistance(
                                first.getTriangle(i), second.getTriangle(j), squaredDistance);
                    }
                }
            } else if (b.isLeaf(nodeB) || (!a.isLeaf(nodeA) && a.computeSideSum(nodeA) > b.computeSideSum(nodeB))) {
                measureChildren(second, nodeB, first, nodeA);
            } else {
                measureChildren(first, nodeA, second, nodeB);
            }
        }

        /** Measures a node against both children of {@code parent}, the nearer first. */
        private void measureChildren(BoundedSet set, int node, BoundedSet other, int parent) {
            int second = other.bvh.getSecondChild(parent);
            double toFirst = set.computeSquaredDistance(node, other, parent + 1, squaredDistance);
            double toSecond = set.computeSquaredDistance(node, other, second, squaredDistance);
            if (Math.min(toFirst, toSecond) < squaredDistance) {
                measureNodes(set, node, other, toSecond < toFirst ? second : parent + 1);
            }
            if (Math.max(toFirst, toSecond) < squaredDistance) {
                measureNodes(set, node, other, toSecond < toFirst ? parent + 1 : second);
            }
        }
    }
}
