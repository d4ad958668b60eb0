package org.meshj.fiji.keys;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** Asks for a command's keys, and records them. The image's window stays usable meanwhile. */
public final class KeyDialog {
    private final Keys keys;
    private final Supplier<KeyWindow> windows;

    /** It keeps what the user typed, as it is, until that is known to be good. */
    private @Nullable KeyWindow window;

    /** Other commands may be recorded while the dialog is open. */
    private final @Nullable String recordedCommand = Recorder.getCommand();

    private final Map<String, String> typed = new HashMap<>();

    public KeyDialog(Keys keys, @Nullable ImagePlus image, List<String> meshNames, @Nullable KeyPreview preview) {
        this.keys = keys;
        windows = () -> new KeyWindow(keys, image, meshNames, preview);
    }

    /** Shows the dialog with what was typed last, and waits. Returns false if the user cancels. */
    public boolean showAndWait() {
        CompletableFuture<Boolean> answer = new CompletableFuture<>();
        if (SwingUtilities.isEventDispatchThread()) {
            show(true, answer);
        } else {
            SwingUtilities.invokeLater(() -> show(false, answer));
        }
        return answer.join();
    }

    /** Gives the command what was typed, or throws. */
    public void applyValues() {
        keys.getAll().forEach(key -> key.setText(typed.getOrDefault(key.name, key.defaultText)));
    }

    /** Records what differs from the defaults, and always one key, or the line would open the dialog again. */
    public void recordMacro() {
        if (!IJ.recording()) {
            return;
        }
        Recorder.setCommand(recordedCommand);
        for (Key key : keys.getAll()) {
            if (!key.getText().equals(key.defaultText)
                    || key.equals(keys.getAll().get(0))) {
                String value = key.presentation.isPath() ? Recorder.fixPath(key.getText()) : key.getText();
                Recorder.recordOption(key.name, MacroOptions.escape(value));
            }
        }
    }

    private void show(boolean blocks, CompletableFuture<Boolean> answer) {
        try {
            KeyWindow shown = window == null ? windows.get() : window;
            window = shown;
            shown.show(blocks, isOk -> {
                keys.getAll().forEach(key -> typed.put(key.name, shown.form.getValue(key)));
                answer.complete(isOk);
            });
        } catch (RuntimeException e) {
            answer.completeExceptionally(e);
        }
    }
}
