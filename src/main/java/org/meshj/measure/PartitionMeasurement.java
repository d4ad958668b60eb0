package org.meshj.measure;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.SurfaceFaces;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;
import org.meshj.topology.UnionFind;

/**
 * Measures one piece of a mesh of tetrahedra. The piece comes with a rim: the other pieces' cells that touch it.
 *
 * <p>Its sets are its parts, which are cells of one label that are connected through faces, and then the shells of
 * their surfaces. A member of a set is a cell, as {@code 5 * cell + 4}, or a face, as {@code 5 * cell + face}.
 */
public final class PartitionMeasurement {
    public static final int MEMBERS_PER_CELL = 5;
    private static final int CELL = 4;

    private final Mesh mesh;
    private final int ownCells;
    private final SurfaceFaces surface;
    private final int[] setOfMember;
    private final IntArrayList links = new IntArrayList();
    private final PartitionSums figures;

    /**
     * Measures the first cells of a mesh.
     *
     * @param isOwnVertex true in just one of the pieces that share a vertex
     * @param greatestVolume of a cell of the whole mesh
     */
    public PartitionMeasurement(
            Mesh withRim, int ownCells, IntPredicate isOwnVertex, Grid grid, double greatestVolume, Task task) {
        mesh = withRim;
        this.ownCells = ownCells;
        surface = new SurfaceFaces(mesh, task);
        setOfMember = new int[MEMBERS_PER_CELL * ownCells];
        figures = new PartitionSums(QualityMetrics.computeDistributions(mesh, 0, ownCells, greatestVolume));
        findSets();
        for (int cell = 0; cell < ownCells; cell++) {
            partOf(cell).addCell(mesh, cell);
        }
        int[] fans = surface.computeVertexFans(task);
        for (int side = 0, fan = 0; side < fans.length; side++) {
            // The sides of the piece's own cells come first, and a fan about its own vertex may have none of them.
            if (fans[side] == fan) {
                fan++;
                if (isOwnVertex.test(surface.getStartVertex(side))) {
                    addFan(surface.getCell(side / 3));
                }
            }
        }
        for (int face = 0; face < surface.getFaceCount() && surface.getCell(face) < ownCells; face++) {
            addFace(face, grid);
        }
    }

    public PartitionSums getSums() {
        return figures;
    }

    /** For each member of the piece itself; 0 for a face that is on no surface. */
    public int[] getSetOfMember() {
        return setOfMember;
    }

    /** Pairs of a set, or {@link PartitionedTables#FAN}, and a member of the rim that belongs with it. */
    public int[] getLinks() {
        return links.toIntArray();
    }

    private void addFan(int cell) {
        if (cell < ownCells) {
            partOf(cell).fans++;
        } else {
            links.add(PartitionedTables.FAN);
            links.add(getCellMember(cell));
        }
    }

    private void findSets() {
        UnionFind sets = new UnionFind(MEMBERS_PER_CELL * mesh.cellCount());
        for (int face = 0; face < getCornerCount(ownCells); face++) {
            if (!surface.isOnSurface(face)) {
                sets.union(getCellMember(getCell(face)), getCellMember(getCell(surface.all.getOppositeFace(face))));
            }
        }
        for (int side = 0; side < 3 * surface.getFaceCount() && surface.getCell(side / 3) < ownCells; side++) {
            sets.union(
                    memberOfFace(surface.getFace(side / 3)),
                    memberOfFace(surface.getFace(surface.getOppositeHalfedge(side) / 3)));
        }
        for (int cell = 0; cell < ownCells; cell++) {
            int member = getCellMember(cell);
            setOfMember[member] = sets.find(member) == member
                    ? figures.addComponent(mesh.label(cell))
                    : setOfMember[sets.find(member)];
        }
        for (int face = 0; face < surface.getFaceCount() && surface.getCell(face) < ownCells; face++) {
            int member = memberOfFace(surface.getFace(face));
            setOfMember[member] = sets.find(member) == member
                    ? figures.addShell(setOfMember[getCellMember(surface.getCell(face))])
                    : setOfMember[sets.find(member)];
        }
        for (int member = setOfMember.length; member < MEMBERS_PER_CELL * mesh.cellCount(); member++) {
            if (sets.find(member) != member) {
                links.add(setOfMember[sets.find(member)]);
                links.add(member);
            }
        }
    }

    private void addFace(int face, Grid grid) {
        int[] vertices = {
            surface.getStartVertex(3 * face), surface.getStartVertex(3 * face + 1), surface.getStartVertex(3 * face + 2)
        };
        int mate = surface.all.getOppositeFace(surface.getFace(face));
        boolean isCap = mate == TetComplex.NONE && BorderCaps.isCap(mesh.points(), vertices, 0, grid);
        double[] normal = new double[3];
        Points.computeNormal(mesh.points(), vertices[0], vertices[1], vertices[2], normal);
        partOf(surface.getCell(face)).addFace(Points.length(normal) / 2, isCap);
        figures.contacts.addArea(
                mesh.label(surface.getCell(face)),
                isCap ? Mesh.BORDER : mate == TetComplex.NONE ? 0 : mesh.label(surface.all.getCell(mate)),
                Points.length(normal) / 2);
    }

    private PartitionSums.Component partOf(int cell) {
        return figures.parts.get(setOfMember[getCellMember(cell)]);
    }

    public static int getCellMember(int cell) {
        return MEMBERS_PER_CELL * cell + CELL;
    }

    private static int memberOfFace(int face) {
        return MEMBERS_PER_CELL * getCell(face) + getLocalIndex(face);
    }
}
