package org.meshj.extract.delaunay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.image.region.RegionProbe;
import org.meshj.image.region.Regions;
import org.meshj.optimize.InterfaceGeometry;

/** Tells the improver where the regions meet. */
final class RegionInterfaces implements InterfaceGeometry {
    private final Regions regions;
    private final RegionProbe probe;

    RegionInterfaces(Regions regions) {
        this.regions = regions;
        probe = new RegionProbe(regions);
    }

    @Override
    public InterfaceGeometry copyForThread() {
        return new RegionInterfaces(regions);
    }

    @Override
    public int getBoxSides(double[] points, int point) {
        return regions.getBorderMask(points, point);
    }

    @Override
    public boolean computeNormals(double[] point, IntArrayList labels, int fixedAxes, double[][] normals) {
        return probe.computeNormals(point, labels, fixedAxes, normals);
    }

    @Override
    public boolean projectPoint(double[] point, IntArrayList labels, int fixedAxes) {
        return probe.projectPoint(point, labels, fixedAxes);
    }
}
