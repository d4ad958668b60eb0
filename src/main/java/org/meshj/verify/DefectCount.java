package org.meshj.verify;

import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;

/** Faults of one kind, counted object by object, with the lowest place in each, whatever their order. */
final class DefectCount implements Serializable {
    private static final long serialVersionUID = 1L;

    private final SortedMap<Double, Finding> byObject = new TreeMap<>();

    /** The object is NaN for a fault that lies in none of the mesh's. */
    void add(double object, double[] position) {
        add(new Finding(1, object, position));
    }

    void add(Finding defects) {
        byObject.merge(defects.getObject(), defects, (first, more) -> lowerOf(first, more)
                .withValue(first.getValue() + more.getValue()));
    }

    void addAll(DefectCount later) {
        later.byObject.values().forEach(this::add);
    }

    /** The number of all, placed in the object that has most. */
    Finding getTotal() {
        return byObject.values().stream()
                .reduce(Finding.NOTHING, Finding::selectWorse)
                .withValue(byObject.values().stream()
                        .mapToDouble(Finding::getValue)
                        .sum());
    }

    private static Finding lowerOf(Finding a, Finding b) {
        for (int axis = 2; axis >= 0; axis--) {
            if (a.getCoordinate(axis) != b.getCoordinate(axis)) {
                return a.getCoordinate(axis) < b.getCoordinate(axis) ? a : b;
            }
        }
        return a;
    }
}
