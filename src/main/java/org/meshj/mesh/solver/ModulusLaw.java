package org.meshj.mesh.solver;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/** Young's modulus as a function of an element's intensity, or of its label. An instance is immutable. */
public final class ModulusLaw {
    /** Products of moduli and lengths within these limits are finite, and a modulus fits in a float. */
    static final double MIN_MODULUS = 1e-30;

    static final double MAX_MODULUS = 1e30;

    /** Under this law a reaction force is that per unit of the modulus. */
    public static final ModulusLaw UNIT = parse("1");

    private final String text;

    /** The constant term; for labels, the modulus of those that are not listed, or NaN. */
    private final double offset;

    /** 0 unless the modulus depends on the intensity. */
    private final double factor;

    private final double exponent;
    private final Map<Integer, Double> modulusOfLabel;

    private ModulusLaw(String text, double offset, double factor, double exponent, Map<Integer, Double> labelModuli) {
        this.text = text;
        this.offset = offset;
        this.factor = factor;
        this.exponent = exponent;
        modulusOfLabel = labelModuli;
    }

    /**
     * Parses the value of the key {@code modulus}: "a,b,c" for a + b × intensity^c; one number; or a list such as
     * "1:500,2:3000", which may start with the modulus of all other labels.
     */
    public static ModulusLaw parse(String value) {
        String text = value.trim().replaceAll("\\s*([,:])\\s*", "$1");
        if (!text.contains(":") && !ValueParser.isNumber(text)) {
            double[] terms = ValueParser.parseNumbers(
                    "modulus", text, 3, "a,b,c for a + b * intensity^c, or give labels and moduli as 1:500,2:3000");
            if (terms[1] == 0) {
                checkModulus(text, terms[0]);
            }
            return new ModulusLaw(text, terms[0], terms[1], terms[2], Collections.emptyMap());
        }
        String[] parts = text.split(",", 2);
        boolean hasDefault = ValueParser.isNumber(parts[0]);
        Map<Integer, Double> labelModuli = new TreeMap<>(
                ValueParser.parseNumberPerLabel("modulus", !hasDefault ? text : parts.length > 1 ? parts[1] : ""));
        labelModuli.values().forEach(modulus -> checkModulus(text, modulus));
        double defaultModulus = hasDefault ? checkModulus(text, Double.parseDouble(parts[0])) : Double.NaN;
        return new ModulusLaw(text, defaultModulus, 0, 1, labelModuli);
    }

    public boolean dependsOnIntensity() {
        return factor != 0;
    }

    /** Returns the labels that have a modulus of their own, in ascending order. */
    public Set<Integer> getListedLabels() {
        return Collections.unmodifiableSet(modulusOfLabel.keySet());
    }

    /** Returns the key with its value, for messages. */
    public String formatKey() {
        return "modulus=" + text;
    }

    /**
     * Returns a + b × intensity^c, which may be negative or NaN. Unless the law is linear, a negative intensity counts
     * as 0: it has no fractional power, and an even power would make air as stiff as bone.
     */
    double evaluateIntensity(double intensity) {
        return offset + factor * (exponent == 1 ? intensity : StrictMath.pow(Math.max(0, intensity), exponent));
    }

    /** Throws if the law gives the label no modulus. */
    double evaluateLabel(int label) {
        double modulus = modulusOfLabel.getOrDefault(label, offset);
        if (Double.isNaN(modulus)) {
            throw new InputException(formatKey() + " has no value for label " + label
                    + ". Add it, or start the list with the modulus of all other labels, as in modulus=1000," + text
                    + ".");
        }
        return modulus;
    }

    private static double checkModulus(String text, double modulus) {
        if (modulus < MIN_MODULUS || modulus > MAX_MODULUS) {
            throw new InputException("modulus=" + text + " gives the modulus " + Numbers.formatBrief(modulus)
                    + "; expected a positive value from 1e-30 to 1e30.");
        }
        return modulus;
    }
}
