package org.meshj.fiji;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.Keys;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.fiji.output.OverwriteCheck;
import org.meshj.fiji.view.StatusBarMonitor;
import org.meshj.pipeline.method.MethodFamily;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Monitor;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** A command that can run from a SciJava script, from ImageJ's menu and macros, and from the command line. */
public abstract class MeshJCommand implements Command {
    private final List<String> inputPaths = new ArrayList<>();

    private @Nullable List<Key> keyList;

    MeshJCommand() {}

    /** Declares a file or directory that the caller opened for this command, so that no output replaces it. */
    @Internal
    public final void protectInput(String path) {
        inputPaths.add(path);
    }

    /** Does the work and publishes it in ImageJ. Bad input throws an {@link InputException}. */
    @Override
    public final void run() {

        try (StatusBarMonitor statusBar = new StatusBarMonitor()) {
            executeWithoutReport(statusBar);
            publishResults();
            finishRun(statusBar);
        }
    }

    /** Does the work, sets the outputs and writes the files, without touching ImageJ's windows. */
    public final void execute(Monitor monitor) {
        executeWithoutReport(monitor);
        finishRun(monitor);
    }

    /** Throws for the failures that did not stop the run, or else logs the conclusion. */
    @Internal
    public final void finishRun(Monitor monitor) {
        reportFailures();
        if (!getConclusion().isEmpty()) {
            monitor.log(getConclusion());
        }
    }

    /** The first half of {@link #execute}. */
    @Internal
    public final void executeWithoutReport(Monitor monitor) {
        applyScriptInputs();
        try {
            checkFiles();
            compute(monitor);
        } catch (OutOfMemoryError e) {
            throw Heap.createOutOfMemoryException(e);
        }
    }

    /** Returns a new parser for the arguments of this command. */
    @Internal
    public final Keys getKeys() {
        return new Keys(
                getClass().getAnnotation(Plugin.class).label(), listKeys(), getMethods(), this::acceptOtherArgument);
    }

    @Internal
    public final String getDescription() {
        return getClass().getAnnotation(Plugin.class).description();
    }

    final List<Key> listKeys() {
        if (keyList == null) {
            keyList = ParameterFields.listCommandKeys(this, listSharedKeys());
        }
        return keyList;
    }

    /** Returns the keys that the command's parts declare. It offers those for which it has a parameter field. */
    List<Key> listSharedKeys() {
        return Collections.emptyList();
    }

    /** Passes what SciJava has set on to the parts. */
    void applyScriptInputs() {
        ParameterFields.applyScriptInputs(this, listKeys());
    }

    /** Returns the meshing methods, if the command extracts a mesh. */
    @Nullable
    MethodFamily getMethods() {
        return null;
    }

    /** Receives an argument whose key is not a parameter of the command, and returns whether it is accepted. */
    boolean acceptOtherArgument(String argument) {
        return false;
    }

    /** Throws if an output of the run is one of its inputs, or lies in an input store. */
    final void checkFiles() {
        OverwriteCheck files = new OverwriteCheck(Workspace.names());
        inputPaths.forEach(files::addInput);
        declareFiles(files);
        files.check();
    }

    /** Adds what the run reads and writes. A command that writes no file adds nothing. */
    void declareFiles(OverwriteCheck files) {
        // Overridden by the commands that write files.
    }

    abstract void compute(Monitor monitor);

    abstract void publishResults();

    /** Returns the statement of the checks; empty for a command that checks nothing. */
    String getConclusion() {
        return "";
    }

    /** A command that continues after a failed stack throws here. */
    void reportFailures() {
        // Most commands stop at the first failure.
    }
}
