package org.meshj.verify;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.meshj.mesh.Mesh;
import org.meshj.verify.reference.ComponentSums;

/** What a mesh's connections show, without a search in space: its faults and its solids. Those of parts add up. */
final class ConnectivityReport implements Serializable {
    private static final long serialVersionUID = 1L;

    final Map<Check, DefectCount> defects = new EnumMap<>(Check.class);

    /** By number, from 0: the cells of one label that are connected through faces, or what a surface encloses. */
    final SortedMap<Integer, ComponentSums> components = new TreeMap<>();

    /** A survey, with the large arrays that stay where they were made. */
    static final class WithBoundary {
        final ConnectivityReport report;

        /** The solids' surfaces. A triangle's label is its solid, or that number's complement between two labels. */
        final Mesh boundary;

        final int[] componentOfCell;

        /** As {@link MeshValidity#getInjectiveStarFlags}, for the triangles that are not between two labels. */
        final boolean[] hasInjectiveStar;

        WithBoundary(ConnectivityReport survey, Mesh skin, int[] solidOfCell, boolean[] isPlain) {
            this.hasInjectiveStar = isPlain;
            this.report = survey;
            this.boundary = skin;
            this.componentOfCell = solidOfCell;
        }
    }

    /** The {@code label} of a solid's row in the {@code objects} table. */
    static int getObjectLabel(int solid, int label, boolean byLabel) {
        return byLabel ? label : solid + 1;
    }

    void addDefects(Map<Check, DefectCount> later) {
        later.forEach((check, count) ->
                defects.computeIfAbsent(check, unused -> new DefectCount()).addAll(count));
    }

    void addAll(ConnectivityReport later) {
        addDefects(later.defects);
        later.components.forEach((number, sums) -> components
                .computeIfAbsent(number, unused -> new ComponentSums(sums.label))
                .addAll(sums));
    }
}
