package org.meshj.pipeline;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.ReusableState;
import org.meshj.io.mesh.MeshFile;
import org.meshj.io.mesh.read.MeshReader;
import org.meshj.measure.Contacts;
import org.meshj.measure.QualityMetrics;
import org.meshj.measure.SurfaceObjects;
import org.meshj.measure.Table;
import org.meshj.measure.shape.ObjectSurfaces;
import org.meshj.measure.shape.ShapeColumns;
import org.meshj.mesh.BoundarySurface;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.maps.MapGeometry;
import org.meshj.pipeline.maps.MapTransfer;
import org.meshj.render.LabelColours;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.verify.MeshValidity;

/** Measures a mesh that may come from any program, and so may be open, inside out or tangled. */
public final class ImportedMeshAnalysis {
    private final MeshFile file;
    private final Task task;
    private final MeshValidity validity;
    private Mesh mesh;
    private MeshFile described;
    private @Nullable MeshFile boundary;
    private @Nullable Contacts contacts;
    private @Nullable ObjectSurfaces surfaces;
    private @Nullable MapGeometry subject;

    private ImportedMeshAnalysis(MeshFile file, Task task) {
        this.file = file;
        this.task = task;
        described = file;
        mesh = file.getMesh();
        MeshValidity ofLabels = new MeshValidity(mesh, task);
        if (!ofLabels.isClosed() && IndexGroups.ofValues(mesh.labels()).getGroupCount() > 1) {
            Mesh whole = Verification.mergeLabels(mesh);
            MeshValidity ofWhole = new MeshValidity(whole, task);
            if (ofWhole.isClosed()) {
                task.log("The labels are patches of one closed surface, which is measured whole.");
                mesh = whole;
                ofLabels = ofWhole;
            }
        }
        validity = ofLabels;
    }

    static MeshResult analyze(String name, MeshFile file, Task task) {
        return new ImportedMeshAnalysis(file, task).measure(name, 1);
    }

    /** Reads and measures one of the frames that {@link MeshReader#listFrames} returns. */
    public static MeshResult openFrame(Path path, int frame, Task task) {
        return new ImportedMeshAnalysis(MeshReader.read(path, frame, task), task)
                .measure(String.valueOf(path.getFileName()), frame);
    }

    private MeshResult measure(String name, int frame) {
        Table objects = mesh.corners() == Mesh.TRIANGLE ? measureSurface() : measureVolume();
        for (int row = 0; row < objects.rows(); row++) {
            // Without the image there is no border.
            objects.set("touches_border", row, Double.NaN).set("border_area", row, Double.NaN);
        }
        Verification verification = Verification.verifyImported(described, task);
        verification.getViolations().forEach(task::warn);
        Table quality = QualityMetrics.of(mesh, task);
        Table summary = new Table("summary")
                .add("image", name)
                .add("frame", frame)
                .add("method", "")
                .add("iso", Double.NaN);
        ResultBuilder.addSummaryMetrics(summary, file.getUnit(), mesh, objects, quality);
        verification.addValidityColumns(summary.add("verify_seconds", verification.getSeconds()));
        List<Table> details = ResultBuilder.collectTables(objects, quality, contacts);
        if (surfaces == null) {
            ShapeColumns.addUnknownColumns(objects);
        } else {
            ShapeColumns.addColumns(objects, surfaces, contacts, task);
        }
        return new MeshResult(
                new FileNames(name, frame),
                Collections.singletonList(described),
                boundary,
                subject,
                summary,
                details,
                verification,
                task.getWarnings(),
                ReusableState.NOTHING);
    }

    private Table measureSurface() {
        Mesh outward = mesh;
        SurfaceObjects objects = objectsOf(mesh);
        if (validity.isClosed() && objects.toTable(new BitSet(), true, task).sum("volume") < 0) {
            task.warn("The surface is inside out. Its figures are those of the surface turned outward.");
            BitSet all = new BitSet();
            all.set(0, mesh.cellCount());
            outward = mesh.withCellsReversed(all);
            objects = objectsOf(outward);
        }
        Table table = objects.toTable(new BitSet(), true, task);
        if (Double.isNaN(table.sum("volume"))) {
            task.warn("An open or unoriented surface encloses no volume, so its volume is NaN.");
        } else if (IntStream.range(0, table.rows()).anyMatch(row -> table.number("volume", row) < 0)) {
            task.warn("Some objects are inside out, so their volumes are negative.");
        }
        if (isOfLabels()) {
            contacts = Contacts.ofSharedTriangles(mesh, task);
        }
        surfaces = new ObjectSurfaces(outward, objects::getObjectLabel, table);
        int[] ids = IntStream.range(0, mesh.cellCount())
                .map(objects::getObjectLabel)
                .toArray();
        subject = new MapGeometry(outward, ids);
        describe(table, ids);
        return table;
    }

    /** Cells may be inverted because their corners are listed the other way round, or because they are tangled. */
    private Table measureVolume() {
        boolean isUsable =
                validity.isConsistent() && 2 * validity.getInvertedCells().cardinality() <= mesh.cellCount();
        Mesh usable = isUsable ? mesh : mesh.withCellsReversed(validity.getInvertedCells());
        if (!isUsable && !new MeshValidity(usable, task).isConsistent()) {
            task.warn("The elements bound no surface, so the objects are not measured.");
            return SurfaceObjects.createUnmeasuredTable(mesh);
        }
        BoundarySurface faces = new BoundarySurface(usable, face -> false, task);
        Mesh surface = faces.getSurface();
        int[] parts = isOfLabels() ? mesh.labels() : faces.getCellComponents();
        SurfaceObjects objects = SurfaceObjects.of(surface, triangle -> parts[faces.getCell(triangle)], task);
        Table table = objects.toTable(new BitSet(), true, task);
        contacts = ResultBuilder.computeContacts(surface, task);
        surfaces = new ObjectSurfaces(surface, objects::getObjectLabel, table);
        describe(table, parts);
        int[] ids = IntStream.range(0, surface.cellCount())
                .map(objects::getObjectLabel)
                .toArray();
        MeshFile skin =
                new MeshFile(surface, file.getUnit(), isOfLabels() ? null : cell -> ids[cell], described.getColours());
        boundary = MapTransfer.transferToBoundary(
                described, skin.withFrame(file.getFrame()).asBoundary(faces), task);
        subject = new MapGeometry(surface, ids);
        return table;
    }

    /** Patches of one surface do not name it. */
    private void addNames(Table objects, int[] objectOfCell) {
        if (file.getLabelNames().isEmpty() || mesh.labels() != file.getMesh().labels()) {
            return;
        }
        Int2IntOpenHashMap labelOfObject = new Int2IntOpenHashMap();
        IntStream.range(0, objectOfCell.length)
                .forEach(cell -> labelOfObject.put(objectOfCell[cell], mesh.label(cell)));
        for (int row = 0, rowCount = objects.rows(); row < rowCount; row++) {
            int label = labelOfObject.get((int) objects.number("label", row));
            objects.add("name", file.getLabelNames().getOrDefault(label, ""));
        }
    }

    private void describe(Table objects, int[] objectOfCell) {
        addNames(objects, objectOfCell);
        described = isOfLabels()
                ? file.withObjects(null, LabelColours.assignColours(objects, contacts, file.getColours()))
                : mesh.labels() == file.getMesh().labels() ? file.withObjects(cell -> objectOfCell[cell], null) : file;
    }

    private boolean isOfLabels() {
        return mesh.labels() == file.getMesh().labels()
                && (file.getColours() != null || Arrays.stream(mesh.labels()).anyMatch(label -> label != 1));
    }

    private SurfaceObjects objectsOf(Mesh surface) {
        return SurfaceObjects.of(surface, isOfLabels(), validity, task);
    }
}
