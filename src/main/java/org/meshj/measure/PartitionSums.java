package org.meshj.measure;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.meshj.mesh.Mesh;

/** The sums of one piece of a mesh, which are small enough to be collected from all. */
public final class PartitionSums implements Serializable {
    private static final long serialVersionUID = 1L;

    final List<Component> parts = new ArrayList<>();
    final IntArrayList partOfShell = new IntArrayList();
    final Contacts contacts = new Contacts();
    final List<Distribution> quality;

    PartitionSums(List<Distribution> quality) {
        this.quality = quality;
    }

    /** Cells of one label that are connected through faces. */
    static final class Component implements Serializable {
        private static final long serialVersionUID = 1L;

        final int label;
        final ObjectSums sums = new ObjectSums(new double[3]);
        /** Its surface's vertices and triangles. */
        long fans;

        long faces;

        Component(int label) {
            this.label = label;
        }

        void addCell(Mesh mesh, int cell) {
            sums.addTetrahedron(mesh, cell);
        }

        void addFace(double area, boolean isCap) {
            sums.addArea(area, isCap);
            faces++;
        }
    }

    /** Returns the number of its set. */
    int addComponent(int label) {
        parts.add(new Component(label));
        return parts.size() - 1;
    }

    /** Returns the number of its set. All parts must have been added. */
    int addShell(int part) {
        partOfShell.add(part);
        return getSetCount() - 1;
    }

    int getSetCount() {
        return parts.size() + partOfShell.size();
    }
}
