package org.meshj.verify;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.measure.QualityMetrics;
import org.meshj.measure.SurfaceObjects;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.spatial.Bvh;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.verify.FacetIntersectionCheck.InterfaceMode;
import org.meshj.verify.lattice.SlabCertificate;
import org.meshj.verify.reference.ComponentSums;
import org.meshj.verify.reference.ReferenceImage;
import org.meshj.verify.search.SlabPartition;

/** Checks meshes from any program, alone or against one image. One verifier serves all levels of detail. */
public final class Verifier {
    /** What one step of the search in space may need, its neighbours' slabs included. */
    private static final double BYTES_PER_STEP = 100e6;

    private Guarantees promises;
    private @Nullable ReferenceImage image;
    private boolean areLabelsApart;
    private boolean losesCaps;
    private boolean resolvesThinIntervals;
    private boolean isFastPathEnabled = true;

    /** What is collected from each part of a mesh on disk. */
    private static final class PartitionReport implements Serializable {
        private static final long serialVersionUID = 1L;

        final ConnectivityReport report;
        final double[] heights;

        PartitionReport(ConnectivityReport.WithBoundary surveyed) {
            report = surveyed.report;
            heights = BoundarySlabs.computeZRange(surveyed.boundary);
        }
    }

    public Verifier(Guarantees promises) {
        this.promises = promises;
    }

    /** For the next meshes, such as another level of detail. */
    public Verifier withGuarantees(Guarantees others) {
        promises = others;
        return this;
    }

    /** Compares each label with its voxels. Label 0 of a mesh is {@link LabelVolume#MESHED_BACKGROUND}. */
    public Verifier withReference(LabelVolume labels) {
        image = ReferenceImage.ofLabels(labels);
        return this;
    }

    /** Compares the mesh, whatever its labels, with the isosurface. */
    public Verifier withReference(IsoVolume solid) {
        image = resolvesThinIntervals && Double.isFinite(solid.getUpperLimit())
                ? ReferenceImage.ofInterval(solid)
                : ReferenceImage.ofIsosurface(solid);
        return this;
    }

    /** Compares the mesh, whatever its labels, with the voxels of all labels together. */
    public Verifier withUnionReference(LabelVolume labels) {
        image = ReferenceImage.ofUnion(labels);
        return this;
    }

    /** If so, crossings are counted within each label, and those between labels get a row of their own. */
    public Verifier withSeparateLabels(boolean areApart) {
        areLabelsApart = areApart;
        return this;
    }

    /**
     * For the next image: whether an interval of its values counts even where it passes between the voxels. Such a
     * solid is compared as a whole, and not piece by piece.
     */
    public Verifier withThinIntervals(boolean resolves) {
        resolvesThinIntervals = resolves;
        return this;
    }

    /** If so, the surface is checked with its caps, and said to be open where they will be removed. */
    public Verifier withCapsRemoved(boolean loses) {
        losesCaps = loses;
        return this;
    }

    /** Sends every slab to the BVH search, which is the reference for the lattice certificates. */
    Verifier withoutFastPath() {
        isFastPathEnabled = false;
        return this;
    }

    /**
     * Runs all checks.
     *
     * @param quality the mesh's table of that name, which is needed if a metric was promised
     */
    public CheckResults checkMesh(Mesh mesh, @Nullable Table quality, Task task) {
        return checkMesh(mesh, null, quality, task);
    }

    /** The same, with the {@code objects} of a surface if the caller has them, so that they are not computed again. */
    public CheckResults checkMesh(
            Mesh given, @Nullable SurfaceObjects objects, @Nullable Table quality, Task anywhere) {
        Task task = anywhere.withoutCluster();
        requireUsable(given.points());
        boolean isSurface = given.corners() == Mesh.TRIANGLE;
        Mesh mesh = isSurface || image == null || image.hasLabels() ? given : toSingleLabel(given);
        boolean byLabel = (image != null && !image.isGray()) || hasLabels(mesh);
        ConnectivityReport.WithBoundary surveyed = isSurface
                ? SurfaceMeshAnalysis.of(mesh, objects, byLabel, task)
                : VolumeMeshAnalysis.of(PartitionWithHalo.ofWholeMesh(mesh), null, byLabel, task);
        ComponentLabels names = namesOf(surveyed.report, byLabel);
        SlabPartition slabs = image == null ? BoundarySlabs.createPartition(surveyed.boundary) : image.slabs;
        boolean usesLattice = false;
        if (isFastPathEnabled && isSurface && image != null && (image.isGray() || !areLabelsApart)) {
            usesLattice = true;
            slabs = SlabCertificate.createPartition(image);
        }
        SlabChecks steps = new SlabChecks(
                slabs,
                BoundarySlabs.of(surveyed, names.imageLabels, slabs, task),
                image,
                names,
                getInterfaceMode(isSurface),
                usesLattice,
                getDistanceLimit(Double.POSITIVE_INFINITY));
        return judge(
                search(surveyed.report, names, steps, slabs, task),
                metrics(
                        quality,
                        metric -> worstCell(
                                PartitionWithHalo.ofWholeMesh(mesh), surveyed.componentOfCell, names, metric, task)),
                isSurface);
    }

    /** The same for a mesh that is read part by part, on the cluster if there is one. It needs an image. */
    public CheckResults checkMesh(PartitionSource parts, @Nullable Table quality, Task task) {
        ReferenceImage reference = Objects.requireNonNull(image, "A mesh in parts is checked against its image.");
        boolean byLabel = !reference.isGray();
        ConnectivityReport survey = new ConnectivityReport();
        List<double[]> heights = new ArrayList<>();
        for (PartitionReport part : limited(task)
                .<PartitionReport>map("Checking tetrahedra", parts.getPartitionCount(), (i, own) -> {
                    ConnectivityReport.WithBoundary surveyed = VolumeMeshAnalysis.of(
                            parts.readPartition(i, own), parts.getCellComponents(i), byLabel, own);
                    parts.storeBoundary(i, surveyed.boundary);
                    return new PartitionReport(surveyed);
                })) {
            survey.addAll(part.report);
            heights.add(part.heights);
        }
        ComponentLabels names = namesOf(survey, byLabel);
        SlabPartition slabs = reference.slabs;
        SlabChecks steps = new SlabChecks(
                slabs,
                BoundarySlabs.of(parts, heights, names.imageLabels, slabs),
                image,
                names,
                getInterfaceMode(false),
                false,
                0);
        Task reading = task.withClusterIfSerializable(
                reference, "This machine compares the mesh with the image, which only it has.");
        Function<String, Finding> worstCell = metric -> limited(task)
                .<Finding>map(
                        "Finding the worst cell",
                        parts.getPartitionCount(),
                        (i, own) ->
                                worstCell(parts.readPartition(i, own), parts.getCellComponents(i), names, metric, own))
                .stream()
                .reduce(Finding::selectWorse)
                .orElse(Finding.UNKNOWN);
        return judge(search(survey, names, steps, slabs, reading), metrics(quality, worstCell), false);
    }

    private InterfaceMode getInterfaceMode(boolean isSurface) {
        if (!isSurface) {
            return InterfaceMode.INNER;
        }
        return areLabelsApart ? InterfaceMode.APART : InterfaceMode.SHARED;
    }

    private ComponentLabels namesOf(ConnectivityReport survey, boolean byLabel) {
        return new ComponentLabels(
                new ArrayList<>(survey.components.values()), byLabel, image == null || image.hasLabels());
    }

    private Map<Check, Finding> search(
            ConnectivityReport survey, ComponentLabels names, SlabChecks steps, SlabPartition slabs, Task task) {
        Map<Check, Finding> findings = new EnumMap<>(Check.class);
        List<SlabChecks.Result> results = limited(task).map("Checking the surface", slabs.count, steps);
        findings.put(Check.DOUBLED_FACES, Finding.NOTHING);
        findings.put(Check.CROSSINGS, Finding.NOTHING);
        if (areLabelsApart) {
            findings.put(Check.LABEL_OVERLAPS, Finding.NOTHING);
        }
        results.forEach(slab -> survey.addDefects(slab.defects));
        survey.defects.forEach((check, count) -> findings.put(check, count.getTotal()));
        if (image != null) {
            List<ComponentSums> made = new ArrayList<>(survey.components.values());
            findings.putAll(
                    new ComponentComparison(image, new ImageComponents(results), made, names, slack(image), task)
                            .findings);
            findings.put(
                    Check.DISTANCE,
                    results.stream().map(slab -> slab.distance).reduce(Finding.NOTHING, Finding::selectWorse));
        }
        return findings;
    }

    /** How far a speck may lie from its place: a voxel's diagonal, or what the method allows itself. */
    private double slack(ReferenceImage reference) {
        return Math.max(2 * reference.getResolution(), getDistanceLimit(0));
    }

    private double getDistanceLimit(double defaultLimit) {
        Guarantees.Limit limit = promises.getLimits().get(Check.DISTANCE.getKey());
        return limit == null ? defaultLimit : limit.value;
    }

    /** The worst values of the promised metrics. The cell is sought only for a miss. */
    private Map<String, Finding> metrics(@Nullable Table quality, Function<String, Finding> worstCell) {
        Map<String, Finding> metrics = new LinkedHashMap<>();
        promises.getLimits().forEach((metric, limit) -> {
            if (Arrays.stream(Check.values()).noneMatch(check -> check.getKey().equals(metric))) {
                double worst = worstOf(metric, quality);
                metrics.put(
                        metric,
                        limit.isSatisfiedBy(worst)
                                ? Finding.of(worst)
                                : worstCell.apply(metric).withValue(worst));
            }
        });
        return metrics;
    }

    private static double worstOf(String metric, @Nullable Table quality) {
        for (int row = 0; quality != null && row < quality.rows(); row++) {
            if (quality.text("metric", row).equals(metric)) {
                return quality.number(QualityMetrics.isLowerBetter(metric) ? "maximum" : "minimum", row);
            }
        }
        throw new IllegalArgumentException("metric is " + metric + "; expected a check or a row of the quality table.");
    }

    /** Its value is greater the worse it is. */
    private static Finding worstCell(
            PartitionWithHalo part, int[] solidOfCell, ComponentLabels names, String metric, Task task) {
        Mesh mesh = part.mesh;
        double[] values = QualityMetrics.computePerCell(mesh, metric, task);
        int sign = QualityMetrics.isLowerBetter(metric) ? 1 : -1;
        int worst = 0;
        for (int cell = 1; cell < part.localCellCount; cell++) {
            worst = sign * values[cell] > sign * values[worst] ? cell : worst;
        }
        double[] centre = new double[3];
        for (int i = 0; i < 3 * mesh.corners(); i++) {
            centre[i % 3] += mesh.coordinate(mesh.vertex(worst, i / 3), i % 3) / mesh.corners();
        }
        return new Finding(sign * values[worst], names.objects[solidOfCell[worst]], centre);
    }

    private CheckResults judge(Map<Check, Finding> findings, Map<String, Finding> metrics, boolean isSurface) {
        String unit = image == null ? "" : image.grid.getUnit();
        return new CheckResults(findings, metrics, promises, new MethodsStatement(unit, isSurface, losesCaps));
    }

    private static void requireUsable(double[] points) {
        for (double coordinate : points) {
            if (!(Math.abs(coordinate) <= Bvh.MAX_COORDINATE)) {
                throw new InputException("The mesh has a vertex at " + Numbers.formatBrief(coordinate)
                        + ", which is too far out to be checked. Scale it to within "
                        + Numbers.formatBrief(Bvh.MAX_COORDINATE) + ".");
            }
        }
    }

    private static Task limited(Task task) {
        return task.withMaxThreads(
                (int) (Heap.getAvailableBytes(task.getThreadCount() * BYTES_PER_STEP) / BYTES_PER_STEP));
    }

    private static boolean hasLabels(Mesh mesh) {
        return Arrays.stream(mesh.labels()).anyMatch(label -> label != 1);
    }

    static Mesh toSingleLabel(Mesh mesh) {
        if (!hasLabels(mesh)) {
            return mesh;
        }
        int[] ones = new int[mesh.cellCount()];
        Arrays.fill(ones, 1);
        return new Mesh(mesh.corners(), mesh.points(), mesh.cells(), ones);
    }
}
