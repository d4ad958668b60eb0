package org.meshj.verify.search;

/** The maximum of the distances recorded so far, and where it occurs. The first of equal distances is kept. */
public final class DistanceBound {
    private final double[] position = new double[3];
    private double distance;
    private int component = -1;

    /** Records a distance at point {@code point} of {@code points}, on or near a component of the mesh. */
    public void include(double candidate, double[] points, int point, int candidateComponent) {
        if (candidate > distance) {
            distance = candidate;
            component = candidateComponent;
            System.arraycopy(points, 3 * point, position, 0, 3);
        }
    }

    public double getDistance() {
        return distance;
    }

    /** Negative if the distance is 0. */
    public int getComponent() {
        return component;
    }

    public double[] getPosition() {
        return position;
    }
}
