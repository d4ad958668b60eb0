package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.task.Task;

/** The part of the mesh that a window works on, with what its blocks carry from one phase to the next. */
final class WindowMesh {
    final TetComplex cells;
    final VertexQuadrics quadrics;

    final InterfaceFaces interfaces;

    /** The vertices that are still to be worked on. */
    final BitSet activeVertices;

    /** The vertices at the window's rim, which lack some of their cells. */
    final BitSet lockedVertices = new BitSet();

    private WindowMesh(Builder parts, WindowLayout layout, Task task) {
        cells = TetComplexes.of(
                new Mesh(
                        Mesh.TETRAHEDRON,
                        parts.points.toDoubleArray(),
                        parts.cells.toIntArray(),
                        parts.labels.toIntArray()),
                task);
        quadrics = new VertexQuadrics(
                parts.quadrics.toDoubleArray(), cells.getPoints().clone());
        interfaces = parts.interfaces;
        activeVertices = parts.unsettled;
        TetComplexes.closeBoundary(
                cells,
                face -> {
                    int common = -1;
                    for (int i = 1; i < 4; i++) {
                        common &= layout.getBoxSides(cells.getPoints(), cells.getVertex(getSibling(face, i)));
                    }
                    for (int i = 1; i < 4 && common == 0; i++) {
                        lockedVertices.set(cells.getVertex(getSibling(face, i)));
                    }
                    return common != 0;
                },
                task);
    }

    /** The vertices of the labelled cells with a dihedral angle under so many degrees. */
    BitSet findSliverVertices(double degrees) {
        return verticesOf(new DihedralAngleConstraint(cells, degrees)::isViolatedBy);
    }

    /** The same for the cells that are clear of the rim. */
    BitSet findUnlockedSliverVertices(double degrees) {
        DihedralAngleConstraint floor = new DihedralAngleConstraint(cells, degrees);
        return verticesOf(cell -> floor.isViolatedBy(cell) && !hasAnyVertex(cell, lockedVertices));
    }

    boolean hasAnyVertex(int cell, BitSet vertices) {
        return TetComplexes.hasAnyVertex(cells, cell, vertices);
    }

    /** Some vertices and their neighbours. */
    BitSet dilateVertices(BitSet vertices) {
        return verticesOf(cell -> hasAnyVertex(cell, vertices));
    }

    /** Only the vertices that the rim kept from being finished stay unsettled, and those at slivers. */
    void deactivateFinishedVertices() {
        activeVertices.and(dilateVertices(lockedVertices));
        activeVertices.or(findSliverVertices(DihedralAngleConstraint.GOAL_ANGLE));
    }

    private BitSet verticesOf(IntPredicate isChosen) {
        BitSet vertices = new BitSet();
        for (int cell = 0; cell < cells.getCellLimit(); cell++) {
            if (cells.isInside(cell) && isChosen.test(cell)) {
                for (int place = 0; place < PER_CELL; place++) {
                    vertices.set(cells.getVertex(getCorner(cell, place)));
                }
            }
        }
        return vertices;
    }

    /** Collects the parts of a window. */
    static final class Builder {
        final DoubleArrayList points = new DoubleArrayList();
        final DoubleArrayList quadrics = new DoubleArrayList();
        final IntArrayList cells = new IntArrayList();
        final IntArrayList labels = new IntArrayList();
        final InterfaceFaces interfaces = new InterfaceFaces();
        final BitSet unsettled = new BitSet();

        void addCell(int a, int b, int c, int d, int label) {
            cells.add(a);
            cells.add(b);
            cells.add(c);
            cells.add(d);
            labels.add(label);
        }

        WindowMesh build(WindowLayout layout, Task task) {
            return new WindowMesh(this, layout, task);
        }
    }
}
