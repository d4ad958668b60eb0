package org.meshj.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The outcomes of one method in a sweep, and the limits that they must meet. */
final class SweepStatistics {
    /**
     * The maximum fraction of a method's meshes whose status may report a failed check. Each is the rate on the seeds
     * of {@link SweepTest} plus 0.03 to 0.06. Lower it when the method improves.
     */
    private static final Map<String, Double> MAX_DEFECT_RATES = Map.of(
            "marching_cubes", 0.03,
            "walls", 0.12,
            "dual_contouring", 0.14,
            "semi_regular", 0.18,
            "adaptive", 0.24,
            "delaunay", 0.06,
            "windows", 0.24,
            "octree", 0.15,
            "hex", 0.28);

    /** Keys that crop or filter may leave nothing to mesh, but a method must not evade its limit by refusing. */
    private static final double MAX_REFUSAL_RATE = 0.25;

    private final String method;
    private final Map<String, Integer> outcomeCounts = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();
    private int meshCount;
    private int defectCount;
    private int refusalCount;

    SweepStatistics(String method) {
        this.method = method;
    }

    void addOutcome(Sweep.Outcome outcome) {
        outcomeCounts.merge(outcome.message().replaceAll("-?\\d[\\d.,E-]*", "#"), 1, Integer::sum);
        if (outcome.isRefusal()) {
            refusalCount++;
        } else {
            meshCount++;
            defectCount += outcome.hasDefect() ? 1 : 0;
        }
    }

    void addFault(String description) {
        faults.add(description);
    }

    /** Returns each fault and each exceeded limit. */
    List<String> listFailures() {
        List<String> failures = new ArrayList<>(faults);
        if (defectCount > MAX_DEFECT_RATES.get(method) * meshCount) {
            failures.add("%s: %d of %d meshes report a defect; the maximum rate is %s"
                    .formatted(method, defectCount, meshCount, MAX_DEFECT_RATES.get(method)));
        }
        if (refusalCount > MAX_REFUSAL_RATE * (meshCount + refusalCount)) {
            failures.add("%s: %d of %d runs were refused; the maximum rate is %s"
                    .formatted(method, refusalCount, meshCount + refusalCount, MAX_REFUSAL_RATE));
        }
        return failures;
    }

    @Override
    public String toString() {
        StringBuilder report = new StringBuilder("%s: %d meshes, %d with a defect, %d refusals, %d faults"
                .formatted(method, meshCount, defectCount, refusalCount, faults.size()));
        outcomeCounts.forEach((outcome, count) -> report.append("\n" + count + "\t" + outcome));
        return report.toString();
    }
}
