package org.meshj.fiji;

import ij.IJ;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.output.PictureWriter;
import org.meshj.fiji.parameters.ImageKeys;
import org.meshj.fiji.view.Plots;
import org.meshj.fiji.view.SpectrumWindow;
import org.meshj.fiji.view.TableWindows;
import org.meshj.filter.Denoiser;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.Space;
import org.meshj.pipeline.input.InputStack;
import org.meshj.spectrum.Spectrum;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Contour Spectrum... */
@Plugin(
        type = Command.class,
        label = "Contour Spectrum",
        description = "Plots area, volume and topology against the isovalue, and suggests some.",
        headless = true,
        visible = false)
public final class ContourSpectrum extends ImageCommand {
    @Parameter(
            label = "Denoise first",
            description = "Denoises the stack first, as the extracting commands do.",
            attrs = @Attr(name = Key.MAIN, value = "12"),
            required = false,
            persist = false)
    private String denoise = "true";

    @Parameter(
            label = "Save tables in folder",
            description = "A folder for the tables, each as NAME.csv.",
            attrs = @Attr(name = Key.PATH, value = "folder"),
            required = false,
            persist = false)
    private String tables = "";

    @Parameter(
            label = "Save the plot as",
            description = "A .png file.",
            attrs = @Attr(name = Key.PATH, value = "file"),
            required = false,
            persist = false)
    private String snapshot = "";

    @Parameter(
            label = "Copy to Results",
            description = "The table that replaces ImageJ's Results, for getResult.",
            choices = {"none", "spectrum", "suggestions", "contour_tree"},
            required = false,
            persist = false)
    private String results = "none";

    private @Nullable Spectrum spectrum;

    public ContourSpectrum() {
        super(new ImageKeys(Space.IMAGE));
    }

    @Override
    void compute(Monitor monitor) {
        if (imageKeys.getKind() == Kind.LABELS) {
            throw new InputException("A label image has no isovalue to choose. Leave out kind=labels.");
        }
        Denoiser denoiser = imageKeys.createDenoiser();
        Task task = imageKeys.createTask(monitor);
        InputStack source = imageKeys.readStack(task);
        Path picture = snapshot.isEmpty()
                ? null
                : PictureWriter.checkPng(FileNames.of(source).resolvePath("snapshot", snapshot));
        if (!tables.isEmpty()) {
            FileNames.of(source).checkTables(tables);
        }
        Volume volume = source.getVolume();
        if (ValueParser.parseBoolean("denoise", denoise)) {
            volume = Volume.of(
                    volume.name(), volume.getGrid(), denoiser.denoise(volume, ValueRange.of(volume, task), task));
        }
        Spectrum found = new Spectrum(volume, ValueRange.of(volume, task), task);
        Table suggestions = found.getSuggestedIsovalues();
        task.log("Suggested isovalues: "
                + IntStream.range(0, suggestions.rows())
                        .mapToObj(row -> Numbers.formatExact(Numbers.round(suggestions.number("iso", row), 4)))
                        .collect(Collectors.joining(", "))
                + ".");
        if (!tables.isEmpty()) {
            FileNames.of(source).saveTables(listTables(found), tables, task);
        }
        if (picture != null) {
            PictureWriter.savePng(
                    Plots.createSpectrumPlot(found, volume.name())
                            .getProcessor()
                            .convertToRGB()
                            .getBufferedImage(),
                    picture,
                    task);
        }
        spectrum = found;
    }

    @Override
    void publishResults() {
        Spectrum found = Objects.requireNonNull(spectrum);
        listTables(found).stream().filter(table -> table.name().equals(results)).forEach(TableWindows::replaceResults);
        if (GraphicsEnvironment.isHeadless() || IJ.getInstance() == null) {
            return;
        }
        TableWindows.showEach(listTables(found));
        SpectrumWindow.show(found, imageKeys.getImage());
    }

    private static List<Table> listTables(Spectrum spectrum) {
        return Arrays.asList(spectrum.getTable(), spectrum.getSuggestedIsovalues(), spectrum.getTreeTable());
    }
}
