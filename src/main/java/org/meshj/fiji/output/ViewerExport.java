package org.meshj.fiji.output;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Prefs;
import ij.io.OpenDialog;
import ij.plugin.frame.Recorder;
import ij.process.ImageProcessor;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.GridLayout;
import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.ImageFiles;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.view.RenderKey;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.fiji.view.SourceStack;
import org.meshj.fiji.view.StatusBarMonitor;
import org.meshj.fiji.view.ViewerFrame;
import org.meshj.fiji.view.ViewerHost;
import org.meshj.pipeline.LabelImage;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.Source;
import org.meshj.task.CancelledException;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** The viewer's buttons for saving. Each is recorded as the line of View Mesh or Save Mesh that does the same. */
public final class ViewerExport implements ViewerHost.ExportActions {
    private static final String TURNTABLE_FRAME_COUNT = "72";

    private final String name;
    private final List<String> stackArguments;
    private final MeshResult mesh;
    private final @Nullable SourceStack stack;

    private final String contextNames;

    /** Returns the meshes that {@link #contextNames} names for a mesh. */
    private final BiFunction<MeshResult, Task, List<MeshResult>> contextFinder;

    /** View Mesh finds the frame's stack again by {@code stackArguments}. */
    public ViewerExport(
            String name,
            ViewerFrame frame,
            List<String> stackArguments,
            String contextNames,
            BiFunction<MeshResult, Task, List<MeshResult>> contextFinder) {
        this.name = name;
        mesh = frame.mesh;
        stack = frame.stack;
        this.contextNames = contextNames;
        this.contextFinder = contextFinder;
        this.stackArguments = stackArguments;
    }

    @Override
    public void savePicture(Component parent, RenderSettings displayed) {
        JTextField width = new JTextField(Integer.toString(displayed.getSize().width), 6);
        JTextField height = new JTextField(Integer.toString(displayed.getSize().height));
        JTextField frames = new JTextField("0");
        JPanel fields = new JPanel(new GridLayout(0, 1));
        for (Component part : new Component[] {
            new JLabel(" Width"), width, new JLabel(" Height"), height, new JLabel(" Frames of a turn"), frames
        }) {
            fields.add(part);
        }
        JPanel accessory = new JPanel(new BorderLayout());
        accessory.add(fields, BorderLayout.NORTH);
        chooseFile(parent, "Save Picture as .png or .tif, or a turn as .gif or .tif", ".png", accessory)
                .ifPresent(path -> runInBackground(task -> {
                    RenderSettings settings = displayed
                            .with(
                                    RenderKey.PICTURE_SIZE,
                                    width.getText().trim() + ","
                                            + height.getText().trim())
                            .with(RenderKey.TURN, frames.getText());
                    createPicture(mesh, stack, settings, task).save(path, task);
                    recordMacro("View Mesh...", listArguments(settings), MacroOptions.formatArgument("snapshot", path));
                }));
    }

    @Override
    public void saveMesh(Component parent, RenderSettings displayed) {
        String colour = displayed.getText(RenderKey.COLOUR);
        String range = displayed.getText(RenderKey.COLOUR_RANGE);
        JPanel accessory = new JPanel(new BorderLayout());
        accessory.add(
                new JLabel("<html><body style='width: 90px; margin: 6px'>All objects are saved,"
                        + " also those that are hidden or cut away." + " Delete leaves objects out."),
                BorderLayout.NORTH);
        chooseFile(parent, "Save Mesh as .glb, .ply, .vtu, .stl or another format", ".glb", accessory)
                .ifPresent(path -> runInBackground(task -> {
                    mesh.save(path, SaveOptions.DEFAULT.withColour(colour, range), task);
                    recordMacro(
                            "Save Mesh...",
                            RenderSettings.DEFAULT
                                    .with(RenderKey.COLOUR, colour)
                                    .with(RenderKey.COLOUR_RANGE, range)
                                    .toArguments(),
                            MacroOptions.formatArgument("save", path));
                }));
    }

    /** At the size of the canvas, since all frames are in memory. */
    @Override
    public void createTurntable(RenderSettings displayed) {
        RenderSettings settings = displayed
                .with(RenderKey.TURN, TURNTABLE_FRAME_COUNT)
                .with(
                        RenderKey.PICTURE_SIZE,
                        displayed.getSize().width / 4 * 2 + "," + displayed.getSize().height / 4 * 2);
        runInBackground(task -> {
            ImagePlus turn = createPicture(mesh, stack, settings, task).image(task);
            // ImageJ records the selection of the new window, which must come after.
            recordMacro("View Mesh...", listArguments(settings), "");
            turn.show();
        });
    }

    @Override
    public void saveMovie(Component parent, List<ViewerFrame> frames, RenderSettings displayed) {
        // At the size of the canvas, since a TIFF's frames are all in memory.
        RenderSettings settings = displayed.with(
                RenderKey.PICTURE_SIZE, displayed.getSize().width / 4 * 2 + "," + displayed.getSize().height / 4 * 2);
        chooseFile(parent, "Save Movie as .gif or .tif", ".gif", new JPanel())
                .ifPresent(path -> runInBackground(task -> writeMovie(Paths.get(path), frames, settings, task)));
    }

    /** Writes a picture of each frame to a .gif or .tif file. */
    public void writeMovie(Path path, List<ViewerFrame> frames, RenderSettings settings, Task task) {
        if (!PictureWriter.hasExtension(path, "gif|tiff?")) {
            throw new InputException(path + " names no format for a movie. End it in .gif or .tif.");
        }
        Iterator<ImageProcessor> pictures = frames.stream()
                .map(frame -> createPicture(frame.mesh, frame.stack, settings, task)
                        .image(task)
                        .getProcessor())
                .iterator();
        if (PictureWriter.hasExtension(path, "gif")) {
            PictureWriter.saveGif(
                    frames.size(), () -> pictures.next().getBufferedImage(), settings.getBackground(), path, task);
        } else {
            ImageStack slices = new ImageStack();
            pictures.forEachRemaining(slices::addSlice);
            OutputImages.saveTiff(new ImagePlus(name, slices), path, task);
        }
    }

    @Override
    public void showLabels(Map<Integer, Integer> colours) {
        SourceStack source = stack;
        if (source == null) {
            throw new InputException("Labels needs the mesh's stack. Open it, or use Mesh to Labels.");
        }
        runInBackground(task -> {
            ImagePlus labels = OutputImages.createImage(
                    mesh.getFileNames().getImageName() + " labels",
                    Collections.singletonList(LabelImage.on(new Source(source.volume), mesh, task)));
            ImageFiles.copyWorldFrame(source.image, labels);
            OutputImages.setLabelColours(labels, colours);
            recordMacro(
                    "Mesh to Labels...",
                    stackArguments.stream()
                            .filter(argument -> !argument.startsWith("frame="))
                            .collect(Collectors.toList()),
                    "");
            labels.show();
        });
    }

    private Picture createPicture(MeshResult result, @Nullable SourceStack source, RenderSettings settings, Task task) {
        return new Picture(result, source == null ? null : source.volume, settings, contextFinder.apply(result, task));
    }

    private List<String> listArguments(RenderSettings settings) {
        List<String> arguments = new ArrayList<>(settings.toArguments());
        if (!contextNames.equals("none")) {
            arguments.add(MacroOptions.formatArgument("context", contextNames));
        }
        if (settings.showsSlice()) {
            arguments.addAll(stackArguments);
        }
        return arguments;
    }

    private Optional<String> chooseFile(Component parent, String title, String extension, JPanel accessory) {
        JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
        chooser.setDialogTitle(title);
        chooser.setAccessory(accessory);
        chooser.setSelectedFile(new File(mesh.getFileNames().getImageName() + extension));
        while (chooser.showSaveDialog(parent) == JFileChooser.APPROVE_OPTION) {
            File file = chooser.getSelectedFile();
            if (!file.exists()
                    || JOptionPane.showConfirmDialog(
                                    parent, "Replace " + file.getName() + "?", "MeshJ", JOptionPane.YES_NO_OPTION)
                            == JOptionPane.YES_OPTION) {
                OpenDialog.setDefaultDirectory(file.getParent());
                // ImageJ records paths with forward slashes.
                return Optional.of(file.getPath().replace(File.separatorChar, '/'));
            }
        }
        return Optional.empty();
    }

    private void recordMacro(String command, List<String> arguments, String file) {
        if (IJ.recording()) {
            List<String> all = new ArrayList<>(arguments);
            all.add(0, MacroOptions.formatArgument("mesh", name));
            all.add(file);
            Recorder.record(
                    "run", command, MacroOptions.escape(String.join(" ", all).trim()));
        }
    }

    /** The viewer stays usable, and Esc in ImageJ stops the work. */
    public static void runInBackground(Consumer<Task> work) {
        new Thread(
                        () -> {
                            try (StatusBarMonitor statusBar = new StatusBarMonitor()) {
                                work.accept(new Task(Prefs.getThreads(), statusBar));
                            } catch (InputException e) {
                                IJ.showMessage("MeshJ", MessageText.wrapLines(String.valueOf(e.getMessage())));
                            } catch (CancelledException e) {
                                IJ.log("MeshJ: " + e.getMessage());
                            } catch (RuntimeException e) {
                                IJ.handleException(e);
                            }
                        },
                        "MeshJ viewer")
                .start();
    }
}
