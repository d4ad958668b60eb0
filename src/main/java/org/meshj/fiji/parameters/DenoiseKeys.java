package org.meshj.fiji.parameters;

import org.meshj.fiji.keys.Key;
import org.meshj.filter.Denoiser;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The keys of the denoiser. */
public final class DenoiseKeys {
    @Parameter(
            label = "Denoising: spatial sigma",
            description = "The width of the bilateral prefilter. auto: 1.5 times the shortest voxel side.",
            attrs = {
                @Attr(name = Key.LENGTH),
                @Attr(name = Key.GROUP, value = "Image"),
                @Attr(name = Key.KIND, value = "gray")
            })
    private String spatial_sigma = "auto";

    @Parameter(
            label = "Denoising: range sigma",
            description = "Intensity differences above this are kept as edges. auto: 4 times the estimated noise.",
            attrs = {@Attr(name = Key.GROUP, value = "Image"), @Attr(name = Key.KIND, value = "gray")})
    private String range_sigma = "auto";

    @Parameter(
            label = "Denoising: iterations",
            description = "Steps of anisotropic diffusion; more give a smoother image.",
            attrs = {@Attr(name = Key.GROUP, value = "Image"), @Attr(name = Key.KIND, value = "gray")})
    private String iterations = "10";

    public Denoiser createDenoiser() {
        Denoiser denoiser = Denoiser.AUTOMATIC.withIterations(ValueParser.parseCount("iterations", iterations, 0));
        if (!ValueParser.isAuto(spatial_sigma)) {
            denoiser = denoiser.withSpatialSigma(ValueParser.parseNumber("spatial_sigma", spatial_sigma));
        }
        return ValueParser.isAuto(range_sigma)
                ? denoiser
                : denoiser.withRangeSigma(ValueParser.parseNumber("range_sigma", range_sigma));
    }
}
