package org.meshj.verify;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.verify.reference.ComponentSums;

/** Surveys tetrahedra or hexahedra. A solid is the cells of one label that are connected through faces. */
final class VolumeMeshAnalysis {
    private final PartitionWithHalo part;
    private final Mesh mesh;
    private final boolean byLabel;
    private final int perCell;
    private final int[] solidOfCell;
    private final ConnectivityReport survey = new ConnectivityReport();
    private final Int2ObjectOpenHashMap<ComponentSums> solids = new Int2ObjectOpenHashMap<>();

    /** For each cell, a bit for each face on its label's surface. */
    private final byte[] surfaceFaces;

    private final IntArrayList skin = new IntArrayList();
    private final IntArrayList tags = new IntArrayList();

    /** The faces without a neighbour, the rim's too, and the cell of each. */
    private final IntArrayList outer = new IntArrayList();

    private final IntArrayList cellOfOuter = new IntArrayList();

    /** The links between the cells, which are the largest array, go when this ends. */
    private VolumeMeshAnalysis(PartitionWithHalo part, int @Nullable [] knownSolids, boolean byLabel, Task task) {
        this.part = part;
        this.byLabel = byLabel;
        mesh = part.mesh;
        perCell = CellFaces.getFacesPerCell(mesh.corners());
        CellFaces faces = new CellFaces(mesh, task);
        surfaceFaces = new byte[mesh.cellCount()];
        task.forEachRange("Finding surfaces", mesh.cellCount(), (start, end) -> markSurfaces(faces, start, end));
        solidOfCell = knownSolids != null
                ? knownSolids
                : faces.findComponents(mesh.labels(), task).getComponents();
        survey.defects.putAll(new MeshValidity(part, faces, task).countDefects(this::objectOf));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            task.pollCancellation(cell);
            addCell(cell, faces);
        }
    }

    /** The solids of a part's own cells must be given, unless it is the whole mesh. */
    static ConnectivityReport.WithBoundary of(
            PartitionWithHalo part, int @Nullable [] solidOfCell, boolean byLabel, Task task) {
        return new VolumeMeshAnalysis(part, solidOfCell, byLabel, task).finish(task);
    }

    private ConnectivityReport.WithBoundary finish(Task task) {
        InteriorEuler.countEdgesMinusVertices(part, surfaceFaces, solidOfCell, task)
                .forEach((solid, change) -> solids.get(solid).euler += change);
        survey.components.putAll(solids);
        MeshValidity ofOuter = checkOuterFaces(task);
        return new ConnectivityReport.WithBoundary(
                survey,
                new Mesh(Mesh.TRIANGLE, mesh.points(), skin.toIntArray(), tags.toIntArray()),
                solidOfCell,
                ofOuter.getInjectiveStarFlags());
    }

    private void markSurfaces(CellFaces faces, int start, int end) {
        for (int face = perCell * start; face < perCell * end; face++) {
            int cell = faces.getCell(face);
            if (faces.getOppositeFace(face) < 0
                    || mesh.label(faces.getCell(faces.getOppositeFace(face))) != mesh.label(cell)) {
                surfaceFaces[cell] |= (byte) (1 << (face - perCell * cell));
            }
        }
    }

    private boolean isOnSurface(int cell, int face) {
        return (surfaceFaces[cell] >> (face - perCell * cell) & 1) != 0;
    }

    private void addCell(int cell, CellFaces faces) {
        for (int face = perCell * cell; surfaceFaces[cell] != 0 && face < perCell * (cell + 1); face++) {
            if (faces.getOppositeFace(face) < 0) {
                addTriangles(faces, face, outer);
                while (3 * cellOfOuter.size() < outer.size()) {
                    cellOfOuter.add(cell);
                }
            }
        }
        if (cell < part.localCellCount) {
            ComponentSums solid = solids.get(solidOfCell[cell]);
            if (solid == null) {
                solid = new ComponentSums(mesh.label(cell));
                solids.put(solidOfCell[cell], solid);
            }
            addOwnCell(cell, faces, solid);
        }
    }

    private void addOwnCell(int cell, CellFaces faces, ComponentSums solid) {
        solid.euler++;
        solid.volume += volumeOf(cell, faces);
        for (int face = perCell * cell; face < perCell * (cell + 1); face++) {
            if (isOnSurface(cell, face)) {
                addTriangles(faces, face, skin);
                while (3 * tags.size() < skin.size()) {
                    tags.add(faces.getOppositeFace(face) < 0 ? solidOfCell[cell] : ~solidOfCell[cell]);
                }
                for (int i = 0; i < faces.getEdgeCount(); i++) {
                    solid.includePoint(mesh.points(), faces.getVertex(face, i));
                }
            } else if (part.precedes(cell, faces.getCell(faces.getOppositeFace(face)))) {
                solid.euler--;
            }
        }
    }

    /** A hexahedron has that of its trilinear map, in which each face counts as the mean of its two splits. */
    private double volumeOf(int cell, CellFaces faces) {
        double[] points = mesh.points();
        int apex = mesh.vertex(cell, 0);
        if (mesh.corners() == Mesh.TETRAHEDRON) {
            return Points.computeSignedVolume(
                    points, apex, mesh.vertex(cell, 1), mesh.vertex(cell, 2), mesh.vertex(cell, 3));
        }
        double volume = 0;
        for (int face = perCell * cell; face < perCell * (cell + 1); face++) {
            int a = faces.getVertex(face, 0);
            int b = faces.getVertex(face, 1);
            int c = faces.getVertex(face, 2);
            int d = faces.getVertex(face, 3);
            volume += Points.computeSignedVolume(points, apex, a, b, c)
                    + Points.computeSignedVolume(points, apex, a, c, d)
                    + Points.computeSignedVolume(points, a, b, c, d) / 2;
        }
        return volume;
    }

    /** A quad is split from its lowest vertex, so that the labels on its two sides agree. */
    private static void addTriangles(CellFaces faces, int face, IntArrayList triangles) {
        int sides = faces.getEdgeCount();
        int lowest = 0;
        for (int i = 1; i < sides && sides > 3; i++) {
            lowest = faces.getVertex(face, i) < faces.getVertex(face, lowest) ? i : lowest;
        }
        for (int i = 2; i < sides; i++) {
            triangles.add(faces.getVertex(face, lowest));
            triangles.add(faces.getVertex(face, (lowest + i - 1) % sides));
            triangles.add(faces.getVertex(face, (lowest + i) % sides));
        }
    }

    private MeshValidity checkOuterFaces(Task task) {
        Mesh surface = new Mesh(Mesh.TRIANGLE, mesh.points(), outer.toIntArray(), new int[cellOfOuter.size()]);
        // A fault at a vertex of the part can be named by a face of the rim.
        int[] ownCellAt = new int[part.localCellCount < mesh.cellCount() ? mesh.vertexCount() : 0];
        for (int corner = 0; ownCellAt.length > 0 && corner < mesh.corners() * part.localCellCount; corner++) {
            ownCellAt[mesh.cells()[corner]] = corner / mesh.corners();
        }
        MeshValidity validity = new MeshValidity(surface, part::ownsVertex, task);
        Map<Check, DefectCount> counts = validity.countDefectsAtCorners(corner -> {
            int cell = cellOfOuter.getInt(corner / 3);
            return objectOf(cell < part.localCellCount ? cell : ownCellAt[surface.cells()[corner]]);
        });
        survey.defects.put(Check.OPEN_EDGES, Objects.requireNonNull(counts.get(Check.OPEN_EDGES)));
        survey.defects.put(Check.PINCHES, Objects.requireNonNull(counts.get(Check.NONMANIFOLD)));
        return validity;
    }

    private int objectOf(int cell) {
        return ConnectivityReport.getObjectLabel(solidOfCell[cell], mesh.label(cell), byLabel);
    }
}
