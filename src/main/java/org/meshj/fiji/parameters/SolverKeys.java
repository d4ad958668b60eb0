package org.meshj.fiji.parameters;

import org.meshj.fiji.keys.Key;
import org.meshj.pipeline.SaveOptions;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The keys that add materials and a load to a saved volume mesh. */
public final class SolverKeys {
    @Parameter(
            label = "Young's modulus",
            description = "a,b,c for a + b * intensity^c; one number; or one for each label, as in 1:500,2:3000.")
    private String modulus = "none";

    @Parameter(label = "Poisson's ratio", description = "For the materials of modulus and load.")
    private String poisson = "0.3";

    @Parameter(
            label = "Load, as in z:-0.01",
            description = "For .inp and .feb: fixes the low side of an axis, and moves the high side by a strain.",
            attrs = @Attr(name = Key.SUGGESTIONS, value = "none,z:-0.01"))
    private String load = "none";

    SaveOptions applyTo(SaveOptions options) {
        return options.withModulus(modulus)
                .withPoisson(ValueParser.parseNumber("poisson", poisson))
                .withLoad(load);
    }
}
