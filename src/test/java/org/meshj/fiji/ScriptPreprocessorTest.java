package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.WindowManager;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.fiji.input.SampleImages;
import org.meshj.measure.Table;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.InputException;
import org.scijava.Context;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.display.DisplayService;
import org.scijava.log.LogService;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.scijava.widget.InputHarvester;

/** Commands run by their class, with all of SciJava's processing and stand-ins for the parts that Fiji adds. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public class ScriptPreprocessorTest {
    private final Context context = new Context(CommandService.class, DisplayService.class);
    private final CommandService commands = context.service(CommandService.class);
    private final List<String> log = new ArrayList<>();

    /** Cancels where Fiji would open its dialog. */
    public static final class Harvester extends AbstractPreprocessorPlugin {
        @Override
        public void process(Module module) {
            module.getInputs().keySet().stream()
                    .filter(name -> !module.isInputResolved(name))
                    .forEach(name -> cancel("Asked for " + name));
        }
    }

    /** Makes a sample the active image of the thread that runs the command, unless there is to be none. */
    public static final class ActiveImage extends AbstractPreprocessorPlugin {
        @Override
        public void process(Module module) {
            boolean hasImage = !"without image".equals(module.getInputs().get("name"));
            WindowManager.setTempCurrentImage(hasImage ? SampleImages.open("nuclei.tif") : null);
        }
    }

    /** A command of another plugin. */
    public static final class Foreign implements Command {
        @Parameter(persist = false)
        int size = 1;

        @Override
        public void run() {
            size++;
        }
    }

    @BeforeAll
    void addWhatFijiHas() {
        add(Harvester.class, InputHarvester.PRIORITY);
        add(ActiveImage.class, Priority.VERY_HIGH);
        context.service(LogService.class).addLogListener(message -> log.add(message.text()));
    }

    private void add(Class<? extends PreprocessorPlugin> step, double priority) {
        PluginInfo<PreprocessorPlugin> info = new PluginInfo<>(step, PreprocessorPlugin.class);
        info.setPriority(priority);
        context.service(PluginService.class).addPlugin(info);
    }

    @AfterAll
    void close() {
        context.dispose();
    }

    @Test
    void aScriptGetsItsMeshWithoutDialogOrWarning() throws Exception {
        log.clear();
        Module run = commands.run(
                        ExtractSurfaceMesh.class,
                        true,
                        "iso",
                        70,
                        "min_voxels",
                        20.0,
                        "denoise",
                        false,
                        "name",
                        "script")
                .get();

        MeshResult mesh = (MeshResult) run.getOutput("mesh");
        assertThat(mesh.table("summary").text("keys", 0)).contains("iso=70 ", "min_voxels=20 ", "denoise=false");
        assertThat(Workspace.get("script")).isSameAs(mesh);
        assertThat(log).isEmpty();
        Workspace.drop("script");
    }

    @Test
    void meshesGivenImageInsteadOfActiveOne() throws Exception {
        RandomAccessibleInterval<LongType> labels = ArrayImgs.longs(6, 6, 6);
        Views.interval(labels, new long[] {1, 1, 1}, new long[] {4, 4, 4}).forEach(voxel -> voxel.set((1L << 40) + 1));
        assertThat(extractObjects(Views.translate(labels, 5, 0, 0)).text("source_label", 0))
                .isEqualTo("1099511627777");
        assertThat(extractObjects("test-images/cells.tif").rows()).isEqualTo(24);
        assertThatThrownBy(() -> extractObjects(null)).rootCause().hasMessageContaining("no image");
        assertThatThrownBy(() -> extractObjects("unknown title")).rootCause().hasMessageContaining("unknown title");
        assertThatThrownBy(() -> extractObjects(new Object()))
                .rootCause()
                .hasMessageContaining("expected an ImagePlus");
        assertThatThrownBy(() -> commands.run(ExtractSurfaceMesh.class, true, "name", "without image")
                        .get())
                .rootCause()
                .hasMessageContaining("no image");
    }

    private Table extractObjects(Object image) throws Exception {
        Module run = commands.run(ExtractSurfaceMesh.class, true, "image", image, "name", "script")
                .get();
        Workspace.drop("script");
        return ((MeshResult) run.getOutput("mesh")).table("objects");
    }

    @Test
    void otherPluginsStillGetTheirDialog() throws Exception {
        assertThat(commands.run(Foreign.class, true).get().getInput("size")).isEqualTo(1);
        assertThat(commands.run(Foreign.class, true, "size", 4).get().getInput("size"))
                .isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({"min_voxels, abc", "min_voxels, 2.7", "levels, abc", "denoise, perhaps", "close, 2", "results, object"})
    void aBadValueIsRefused(String key, String value) {
        assertThatThrownBy(() ->
                        commands.run(ExtractSurfaceMesh.class, true, key, value).get())
                .rootCause()
                .isInstanceOf(InputException.class)
                .hasMessageContaining(key + "=" + value);
    }

    /** SciJava would turn a bad value into 0 or false before the command could see it. */
    @Test
    void keysAreTextAndNoCommandIsInTheSearchBarTwice() {
        List<CommandInfo> own = commands.getCommandsOfType(Command.class).stream()
                .filter(info -> info.getDelegateClassName().startsWith("org.meshj."))
                .toList();

        assertThat(own).hasSizeGreaterThan(10).allSatisfy(info -> {
            assertThat(info.isVisible()).as(info.getLabel()).isFalse();
            assertThat(info.inputs()).allSatisfy(input -> assertThat(input.getType())
                    .as(input.getName())
                    .isEqualTo(
                            input.getName().equals("image") && input.getType() != String.class
                                    ? Object.class
                                    : String.class));
        });
    }
}
