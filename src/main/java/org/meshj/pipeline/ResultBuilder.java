package org.meshj.pipeline;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.DetailLevel;
import org.meshj.extract.Extraction;
import org.meshj.extract.PiecewiseMeasurements;
import org.meshj.image.Grid;
import org.meshj.io.mesh.MeshFile;
import org.meshj.measure.BorderCaps;
import org.meshj.measure.Contacts;
import org.meshj.measure.QualityMetrics;
import org.meshj.measure.SurfaceObjects;
import org.meshj.measure.Table;
import org.meshj.measure.shape.ObjectSurfaces;
import org.meshj.measure.shape.ShapeColumns;
import org.meshj.mesh.BoundarySurface;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.MeshView;
import org.meshj.mesh.TransformedMesh;
import org.meshj.pipeline.input.InputStack;
import org.meshj.pipeline.input.WorldTransform;
import org.meshj.pipeline.maps.MapGeometry;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.pipeline.maps.SmoothReferenceSurface;
import org.meshj.pipeline.method.MeshingMethod;
import org.meshj.pipeline.method.MeshingPlan;
import org.meshj.pipeline.solid.LabelMetadata;
import org.meshj.pipeline.solid.Solid;
import org.meshj.render.LabelColours;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.verify.PartitionSource;
import org.meshj.verify.Verifier;

/** Checks and measures a mesher's mesh and puts the result together. */
final class ResultBuilder {
    private final InputStack source;
    private final Solid solid;
    private final MeshingPlan plan;
    private final Extraction extraction;
    private final Verifier verifier;
    private final WorldTransform worldTransform;
    private final Verification verification = new Verification();
    private final List<Table> tables = new ArrayList<>();
    private final Table summary = new Table("summary");
    private final List<MeshFile> files = new ArrayList<>();
    private double meshSeconds;
    private boolean verifies;
    private String notes = "";
    private @Nullable MeshFile boundary;
    private @Nullable MapGeometry subject;
    private @Nullable IntUnaryOperator colours;

    /** The last surface in image space, without the caps that were removed. */
    private @Nullable Mesh delivered;

    ResultBuilder(InputStack source, Solid solid, MeshingPlan plan, Extraction extraction) {
        this.source = source;
        this.solid = solid;
        this.plan = plan;
        this.extraction = extraction;
        MeshingMethod.LabelContact touching = plan.method.getLabelContact();
        Verifier settings = new Verifier(plan.guarantees)
                .withSeparateLabels(touching == MeshingMethod.LabelContact.SEPARATE)
                .withCapsRemoved(!plan.keepsCaps)
                .withThinIntervals(plan.method.resolvesThinIntervals());
        verifier = solid.configureVerifier(settings, touching == MeshingMethod.LabelContact.UNION);
        worldTransform = new WorldTransform(source.getVolume().getGrid());
    }

    /** Whether the mesh has one row for several labels. */
    boolean unitesLabels() {
        return solid.isLabels() && plan.method.getLabelContact() == MeshingMethod.LabelContact.UNION;
    }

    /** After measuring: the solid with only these rows of the objects. */
    Solid restrictSolid(IntSet objects, Task task) {
        int[] ofCell =
                solid.isLabels() ? new int[0] : files.get(files.size() - 1).getCellObjects();
        return solid.retainObjects(
                objects, delivered == null ? extraction.getView() : delivered, cell -> ofCell[cell], task);
    }

    /** Is called once. */
    MeshResult build(double secondsOfMeshing, boolean isChecked, Task task) {
        meshSeconds = secondsOfMeshing;
        verifies = isChecked;
        notes = String.join(" ", task.getNotes());
        MeshView extracted = extraction.getView();
        task.reportProgress("Measuring objects", 0);
        List<DetailLevel> levels = extraction.getLevels();
        for (DetailLevel level : levels) {
            addSurface(level.mesh, task);
            summary.add("level", files.size() - 1).add("distance", level.distance);
        }
        PiecewiseMeasurements measured = extraction.getStatistics().measured;
        if (measured != null
                && !((worldTransform.placement.hasShear() || source.getOutline() != null)
                        && extracted instanceof Mesh)) {
            addMeasured(extracted, measured, task);
        } else if (extracted.corners() != Mesh.TRIANGLE) {
            addVolume((Mesh) extracted, task);
        } else if (levels.isEmpty()) {
            addSurface((Mesh) extracted, task);
        }
        new ObjectAnalysis(source, solid, unitesLabels(), tables.get(0), task)
                .addColumns(subject == null ? null : subject.toLabelledSurface())
                .ifPresent(tables::add);
        advise(tables.get(0), extracted instanceof Mesh, task);
        worldTransform.warnOfShear(extracted instanceof Mesh, task);
        verification.getViolations().forEach(task::warn);
        return new MeshResult(
                FileNames.of(source),
                files,
                boundary,
                subject,
                summary,
                tables,
                verification,
                task.getWarnings(),
                extraction.getReusable());
    }

    /** The options with the voxels, if thickness and curvature need them. */
    MapOptions addSmoothReference(MapOptions options) {
        return plan.method.hasStaircase()
                ? options.withSmoothReference(
                        new SmoothReferenceSurface(solid.asLabels(), solid.isLabels(), source.getOutline()))
                : options;
    }

    private void advise(Table objects, boolean isInMemory, Task task) {
        if (solid.isLabels() && !unitesLabels() && objects.rows() == 1 && objects.number("pieces", 0) > 1) {
            task.log("One label has all " + Numbers.formatCount((long) objects.number("pieces", 0), "piece")
                    + ". objects=pieces gives each a row of its own.");
        }
        if (source.getOutline() != null && !isInMemory) {
            task.warn("The mesh is not in memory, so touches_border knows only the box around the selection.");
        }
    }

    /** Checks the next level, or the only mesh, with its caps on. */
    private void verify(MeshView closed, @Nullable SurfaceObjects objects, Table quality, Task task) {
        if (!verifies) {
            verification.skip("verify=false");
            return;
        }
        int levels = extraction.getLevels().size();
        verifier.withGuarantees(files.size() < levels - 1 ? plan.coarseLevelGuarantees : plan.guarantees);
        PiecewiseMeasurements measured = extraction.getStatistics().measured;
        PartitionSource parts = measured == null ? null : measured.parts;
        verification.addChecks(
                () -> (parts == null
                                ? verifier.checkMesh((Mesh) closed, objects, quality, task)
                                : verifier.checkMesh(parts, quality, task))
                        .withPlacement(worldTransform.placement),
                levels > 1 ? OptionalInt.of(files.size()) : OptionalInt.empty());
    }

    private void addMeasured(MeshView mesh, PiecewiseMeasurements measured, Task task) {
        Table quality = measured.tables.getQuality();
        verify(mesh, null, quality, task);
        Contacts contacts = measured.tables.getContacts();
        Table objects = worldTransform.transformObjects(measured.tables.getObjects());
        addTables(mesh, contacts, objects, quality);
        files.add(new MeshFile(
                TransformedMesh.of(mesh, worldTransform.placement),
                source.getVolume().getGrid().getUnit(),
                solid.isLabels() ? null : measured.objectOfCell,
                colours));
        if (mesh instanceof Mesh) {
            BoundarySurface faces = new BoundarySurface((Mesh) mesh, face -> false, task);
            Mesh surface = worldTransform.transformMesh(faces.getSurface());
            boundary = fileOf(surface, () -> IntStream.range(0, surface.cellCount())
                            .map(faces::getCell)
                            .map(measured.objectOfCell)
                            .toArray())
                    .asBoundary(faces);
            keepForMaps(
                    surface,
                    boundary.getCellObjects(),
                    BorderCaps.of(faces.getSurface(), source.getVolume().getGrid()));
            IntUnaryOperator ids = triangle -> measured.objectOfCell.applyAsInt(faces.getCell(triangle));
            ShapeColumns.addColumns(objects, new ObjectSurfaces(surface, ids, objects), contacts, task);
        } else {
            ShapeColumns.addUnknownColumns(objects);
            task.log((task.hasCluster() ? "The mesh stays" : "The mesh is too large for memory, so it stays")
                    + " on disk. The objects' columns from feret to nearest_distance are NaN.");
        }
    }

    /** Objects are measured while they are closed, so that they have a volume even if their caps are then removed. */
    private void addSurface(Mesh closed, Task task) {
        Mesh placed = worldTransform.transformMesh(closed);
        SurfaceObjects objects = SurfaceObjects.of(placed, solid.isLabels(), null, task);
        BitSet caps = BorderCaps.of(closed, source.getVolume().getGrid(), source.getOutline());
        int[] kept = IntStream.range(0, closed.cellCount())
                .filter(cell -> plan.keepsCaps || !caps.get(cell))
                .toArray();
        if (kept.length == 0) {
            throw new InputException("All the surface of \""
                    + source.getVolume().name() + "\" lies on the image's border. Use close=true.");
        }
        Mesh mesh = kept.length == closed.cellCount() ? closed : closed.withoutCells(caps);
        delivered = mesh;
        Table quality = qualityOf(mesh, task);
        verify(closed, objects, quality, task);
        Contacts contacts = computeContacts(placed, task);
        Table table = objects.toTable(caps, plan.keepsCaps, task);
        addTables(mesh, contacts, table, quality);
        if (files.size() >= extraction.getLevels().size() - 1) {
            ShapeColumns.addColumns(table, new ObjectSurfaces(placed, objects::getObjectLabel, table), contacts, task);
            keepForMaps(
                    placed,
                    solid.isLabels()
                            ? placed.labels()
                            : IntStream.range(0, placed.cellCount())
                                    .map(objects::getObjectLabel)
                                    .toArray(),
                    caps);
        }
        files.add(fileOf(
                kept.length == closed.cellCount() ? placed : worldTransform.transformMesh(mesh),
                () -> Arrays.stream(kept).map(objects::getObjectLabel).toArray()));
    }

    private void addVolume(Mesh mesh, Task task) {
        Grid grid = source.getVolume().getGrid();
        BoundarySurface faces = new BoundarySurface(mesh, face -> BorderCaps.isCap(mesh.points(), face, 0, grid), task);
        Mesh skin = faces.getSurface();
        Mesh surface = worldTransform.transformMesh(skin);
        int[] ids = solid.isLabels() ? mesh.labels() : faces.getCellComponents();
        SurfaceObjects objects = SurfaceObjects.of(surface, triangle -> ids[faces.getCell(triangle)], task);
        Table quality = qualityOf(mesh, task);
        verify(mesh, null, quality, task);
        Contacts contacts = computeContacts(surface, task);
        BitSet caps = BorderCaps.of(skin, grid, source.getOutline());
        Table table = objects.toTable(caps, true, task);
        addTables(mesh, contacts, table, quality);
        ShapeColumns.addColumns(table, new ObjectSurfaces(surface, objects::getObjectLabel, table), contacts, task);
        files.add(fileOf(worldTransform.transformMesh(mesh), () -> ids));
        boundary = fileOf(surface, () -> IntStream.range(0, surface.cellCount())
                        .map(objects::getObjectLabel)
                        .toArray())
                .asBoundary(faces);
        keepForMaps(surface, boundary.getCellObjects(), caps);
    }

    private void keepForMaps(Mesh closed, int[] objectOfTriangle, BitSet caps) {
        subject = new MapGeometry(
                closed,
                objectOfTriangle,
                caps,
                source.getVolume().getGrid().getMaxSpacing(),
                plan.method.hasStaircase());
    }

    static @Nullable Contacts computeContacts(Mesh closed, Task task) {
        int[] beyond = closed.getOuterLabels();
        return beyond == null ? null : new Contacts(closed, beyond, task);
    }

    private Table qualityOf(Mesh mesh, Task task) {
        Table quality = QualityMetrics.of(worldTransform.transformIfSheared(mesh), task);
        Mesh unimproved = extraction.getStatistics().unimproved;
        if (unimproved != null) {
            QualityMetrics.addWorstBefore(worldTransform.transformIfSheared(unimproved), quality, task);
        }
        return quality;
    }

    /** Adds a row to the summary; the other tables are those of the last mesh. */
    private void addTables(MeshView mesh, @Nullable Contacts contacts, Table objects, Table quality) {
        tables.clear();
        tables.addAll(collectTables(objects, quality, contacts));
        LabelMetadata legend = solid.getLabelMetadata();
        if (legend != null) {
            legend.addTo(objects);
            colours = LabelColours.assignColours(objects, contacts, legend.getColours());
        }
        addRow(mesh, objects, quality);
    }

    private MeshFile fileOf(Mesh mesh, Supplier<int[]> objectOfCell) {
        int[] ids = solid.isLabels() ? null : objectOfCell.get();
        return new MeshFile(
                mesh, source.getVolume().getGrid().getUnit(), ids == null ? null : cell -> ids[cell], colours);
    }

    /** Adds all columns but the status, which {@link MeshResult} derives from its warnings. */
    private void addRow(MeshView mesh, Table objects, Table quality) {
        summary.add("image", source.getVolume().name())
                .add("frame", source.getFrame())
                .add("channel", source.getChannel())
                .add("method", plan.method.getName())
                .add("segmentation", solid.getProvenance().getSegmentationName())
                .add("iso", solid.getProvenance().iso);
        addSummaryMetrics(summary, source.getVolume().getGrid().getUnit(), mesh, objects, quality);
        extraction.getStatistics().columns.forEach(summary::add);
        String keys = source.getKeys() + " " + solid.getProvenance().keys + " " + plan.keys
                + (verifies ? "" : " verify=false");
        summary.add("denoise_seconds", Numbers.round(solid.getProvenance().denoiseSeconds, 4))
                .add("mesh_seconds", Numbers.round(meshSeconds, 4))
                .add("verify_seconds", verification.getSeconds())
                .add("keys", keys.trim())
                .add("notes", notes);
    }

    static void addSummaryMetrics(Table summary, String unit, MeshView mesh, Table objects, Table quality) {
        summary.add("unit", unit)
                .add("vertices", mesh.vertexCount())
                .add("cells", mesh.cellCount())
                .add("objects", objects.rows())
                .add("volume", objects.sum("volume"))
                .add("area", objects.sum("area"));
        QualityMetrics.addWorst(quality, summary);
    }

    /** The tables beside the summary. With contacts, the objects get their numbers of neighbours. */
    static List<Table> collectTables(Table objects, Table quality, @Nullable Contacts contacts) {
        if (contacts == null) {
            return Arrays.asList(objects, quality);
        }
        for (int row = 0; row < objects.rows(); row++) {
            objects.add("neighbours", contacts.getNeighbours((int) objects.number("label", row)).length);
        }
        return Arrays.asList(objects, quality, contacts.toTable());
    }
}
