package org.meshj.cli;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.meshj.fiji.ContourSpectrum;
import org.meshj.fiji.DenoiseForMeshing;
import org.meshj.fiji.ExtractSurfaceMesh;
import org.meshj.fiji.ExtractVolumeMesh;
import org.meshj.fiji.ImageCommand;
import org.meshj.fiji.MeasureMesh;
import org.meshj.fiji.MeshFolder;
import org.meshj.fiji.MeshJCommand;
import org.meshj.fiji.MeshOnCluster;
import org.meshj.fiji.MeshToLabels;
import org.meshj.fiji.SaveMesh;
import org.meshj.fiji.ViewMesh;
import org.meshj.task.InputException;

/** The verbs that run a command on an image, a mesh or a folder. */
enum Verb {
    SURFACE("IMAGE", ExtractSurfaceMesh::new),
    VOLUME("IMAGE", ExtractVolumeMesh::new),
    DENOISE("IMAGE", DenoiseForMeshing::new),
    SPECTRUM("IMAGE", ContourSpectrum::new),
    BATCH("FOLDER", MeshFolder::new),
    VIEW("MESH", ViewMesh::new),
    MEASURE("MESH", MeasureMesh::new),
    CONVERT("MESH", SaveMesh::new),
    RASTERIZE("MESH", MeshToLabels::new),
    CLUSTER("IMAGE", MeshOnCluster::new);

    private final String operand;

    @SuppressWarnings("ImmutableEnumChecker") // A constructor has no state.
    private final Supplier<MeshJCommand> commands;

    Verb(String operand, Supplier<MeshJCommand> commands) {
        this.operand = operand;
        this.commands = commands;
    }

    static Verb parse(String verb) {
        return Arrays.stream(values())
                .filter(known -> known.name().equalsIgnoreCase(verb))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no verb \"" + verb + "\". See: meshj help"));
    }

    String getUsage() {
        return name().toLowerCase(Locale.ROOT) + " " + operand + " [key=value]...";
    }

    MeshJCommand createCommand() {
        return commands.get();
    }

    /** The words are the operand's path and the keys. */
    void run(List<String> words) {
        if (words.isEmpty()) {
            throw new InputException(
                    "The " + operand.toLowerCase(Locale.ROOT) + " is missing. Usage: meshj " + getUsage());
        }
        if (this == CLUSTER) {
            throw new InputException(
                    "This jar has no Spark. Use ./meshj cluster, or spark-submit with meshj-cluster.jar.");
        }
        String path = words.get(0);
        List<String> keys = new ArrayList<>(words.subList(1, words.size()));
        if (this == CONVERT && !keys.isEmpty() && !keys.get(0).contains("=")) {
            keys.set(0, "save=" + keys.get(0));
        }
        if (!operand.equals("IMAGE")) {
            // A name without a dot would be sought in the workspace.
            keys.add(operand.toLowerCase(Locale.ROOT) + "=" + (path.contains(".") || path.contains("/") ? "" : "./")
                    + path);
        }
        boolean savesNothing = this != SPECTRUM
                && !operand.equals("MESH")
                && keys.stream().noneMatch(key -> key.matches("(?is)(save|tables|snapshot)=.+"));
        run(
                command -> {
                    command.open(path);
                    command.protectInput(path);
                },
                keys,
                savesNothing);
    }

    void run(Supplier<ImagePlus> image, List<String> words) {
        run(command -> command.setImage(image.get()), words, false);
    }

    /** The keys are read first, so that a misspelt one is refused before a large image is. */
    private void run(Consumer<ImageCommand> giveImage, List<String> words, boolean savesNothing) {
        MeshJCommand command = createCommand();
        command.getKeys().setCommandLine(words);
        if (command instanceof ImageCommand) {
            giveImage.accept((ImageCommand) command);
        }
        try (TerminalMonitor terminal = new TerminalMonitor()) {
            command.executeWithoutReport(terminal);
            if (savesNothing) {
                terminal.log("Nothing was saved. Add save=FILE to keep the result.");
            }
            command.finishRun(terminal);
        }
    }
}
