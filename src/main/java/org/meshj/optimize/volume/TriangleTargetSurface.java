package org.meshj.optimize.volume;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.Supplier;
import org.meshj.mesh.Mesh;
import org.meshj.spatial.GridSearch;
import org.meshj.spatial.TriangleSearch;
import org.meshj.spatial.UniformGrid;
import org.meshj.task.Task;

/** A fine triangle mesh as the target of a coarse one. */
public final class TriangleTargetSurface implements TargetSurface {
    private final ComponentFacets facets;
    private final double[] box;
    private final Supplier<Probe> probes;

    /** For a closed surface of one label, whose components are its shells. A cavity's shell has a negative volume. */
    public TriangleTargetSurface(Mesh fine, UniformGrid index, double[] box, Task task) {
        facets = ComponentFacets.ofSurface(fine, task);
        this.box = box.clone();
        probes = () -> createShellProbe(index.createSearch());
    }

    /** For shared interfaces, whose components are the labels. */
    TriangleTargetSurface(Mesh fine, double[] box, Task task) {
        facets = ComponentFacets.ofInterfaces(fine);
        this.box = box.clone();
        TriangleSearch search = new TriangleSearch(fine.points(), fine.cells(), task);
        Int2IntMap componentOfLabel = new Int2IntOpenHashMap();
        for (int side = 0; side < 2 * facets.getCount(); side++) {
            componentOfLabel.put(facets.getLabel(side), facets.getComponent(side));
        }
        probes = () -> createInterfaceProbe(search, componentOfLabel);
    }

    @Override
    public double[] getBox() {
        return box.clone();
    }

    @Override
    public Probe createProbe() {
        return probes.get();
    }

    @Override
    public double[] computeVolumes(Task task) {
        return Arrays.stream(facets.groupSides(component -> component))
                .mapToDouble(sides -> VolumeSolver.computeVolume(sides, facets))
                .toArray();
    }

    private Probe createShellProbe(GridSearch search) {
        return new Probe() {
            @Override
            public double findSignedDistance(
                    double[] point, double[] normal, int label, int outerLabel, double maxDistance) {
                return search.castLine(point, normal, maxDistance, any -> true);
            }

            @Override
            public int findComponent(double[] point, int label) {
                return facets.getComponentCount() == 1
                        ? 0
                        : facets.getComponent(2 * search.findClosestPoint(point).triangle);
            }
        };
    }

    private Probe createInterfaceProbe(TriangleSearch search, Int2IntMap componentOfLabel) {
        return new Probe() {
            @Override
            public double findSignedDistance(
                    double[] point, double[] normal, int label, int outerLabel, double maxDistance) {
                return search.castLine(
                        point,
                        normal,
                        maxDistance,
                        facet -> facets.getLabel(2 * facet) == label && facets.getLabel(2 * facet + 1) == outerLabel);
            }

            @Override
            public int findComponent(double[] point, int label) {
                return componentOfLabel.getOrDefault(label, -1);
            }
        };
    }
}
