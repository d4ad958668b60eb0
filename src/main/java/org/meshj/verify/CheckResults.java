package org.meshj.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Placement;
import org.meshj.measure.Table;
import org.meshj.task.Numbers;
import org.meshj.task.Phrases;

/** What the checks found in one mesh, judged by its method's promises. An instance is immutable. */
public final class CheckResults {
    private final Map<String, Finding> findings = new LinkedHashMap<>();
    private final Guarantees promises;
    private final List<String> misses = new ArrayList<>();
    private final String statement;
    private final Map<Check, Finding> checks;
    private final Map<String, Finding> metrics;
    private final MethodsStatement wording;

    /** Takes the findings of the checks in their order, and then those of the promised quality metrics. */
    CheckResults(
            Map<Check, Finding> checks, Map<String, Finding> metrics, Guarantees promises, MethodsStatement wording) {
        this.promises = promises;
        List<String> unknown = new ArrayList<>();
        this.checks = checks;
        this.metrics = metrics;
        this.wording = wording;
        checks.forEach((check, finding) -> {
            findings.put(check.getKey(), finding);
            if (isMissed(check.getKey()) && Double.isNaN(finding.getValue())) {
                unknown.add(check.getKey());
            } else if (isMissed(check.getKey())) {
                misses.add(missOf(check, finding, wording.unit));
            }
        });
        if (!unknown.isEmpty()) {
            misses.add("Only a closed, oriented manifold can be checked for " + Phrases.formatList(unknown) + ".");
        }
        metrics.forEach((metric, finding) -> {
            findings.put(metric, finding);
            if (isMissed(metric)) {
                misses.add("The worst " + metric + " is " + Numbers.formatExact(Numbers.round(finding.getValue(), 4))
                        + ", which misses " + Numbers.formatExact(limitOf(metric)) + " by "
                        + Numbers.formatExact(Numbers.round(Math.abs(finding.getValue() - limitOf(metric)), 2))
                        + finding.describeLocation() + ".");
            }
        });
        statement = wording.createSentence(checks, metrics, this::isMissed);
    }

    /** The same findings, with their places in the world. */
    public CheckResults withPlacement(Placement placement) {
        Map<Check, Finding> placedChecks = new LinkedHashMap<>(checks);
        Map<String, Finding> placedMetrics = new LinkedHashMap<>(metrics);
        placedChecks.replaceAll((check, finding) -> finding.withPlacement(placement));
        placedMetrics.replaceAll((metric, finding) -> finding.withPlacement(placement));
        return placement.isIdentity() ? this : new CheckResults(placedChecks, placedMetrics, promises, wording);
    }

    /** The {@code checks} table, which the caller may change. */
    public Table toTable() {
        Table table = new Table("checks");
        findings.forEach((name, finding) -> table.add("check", name)
                .add("value", finding.getValue())
                .add("limit", limitOf(name))
                .add("held", Double.isNaN(limitOf(name)) ? Double.NaN : isMissed(name) ? 0 : 1)
                .add("label", finding.getObject())
                .add("x", finding.getCoordinate(0))
                .add("y", finding.getCoordinate(1))
                .add("z", finding.getCoordinate(2)));
        return table;
    }

    /** Null for a check that does not apply to this mesh. */
    public @Nullable Finding getFinding(String check) {
        return findings.get(check);
    }

    /** A sentence for each promise that was missed, with the worst object and its place. */
    public List<String> getViolations() {
        return Collections.unmodifiableList(misses);
    }

    /** What was found to hold, in words for a methods section. */
    public String getStatement() {
        return statement;
    }

    private boolean isMissed(String name) {
        Guarantees.Limit limit = promises.getLimits().get(name);
        Finding finding = findings.get(name);
        return limit != null && finding != null && !limit.isSatisfiedBy(finding.getValue());
    }

    private double limitOf(String name) {
        Guarantees.Limit limit = promises.getLimits().get(name);
        return limit == null ? Double.NaN : limit.value;
    }

    private String missOf(Check check, Finding finding, String unit) {
        double limit = limitOf(check.getKey());
        return check.describeViolation(finding.getValue(), unit)
                + (limit == 0 ? "" : ", against a limit of " + check.formatValue(limit, unit))
                + finding.describeLocation() + ".";
    }
}
