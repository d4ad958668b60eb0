package org.meshj.fiji.keys;

import java.util.List;
import org.meshj.pipeline.solid.StackDefaults;

/** Shows on an image what keys would select. All calls come from Swing's thread, and return at once. */
public interface KeyPreview {
    /** Gets the news, on Swing's thread. */
    interface Listener {
        /** The stack that the keys choose has been looked through. */
        void onStatistics(StackDefaults survey);

        /** A few words on the outlines, or why there are none. */
        void onMessage(String message);
    }

    /** The keys are as a macro has them. The stack is surveyed even if nothing is drawn. */
    void update(List<String> words, boolean draws, Listener listener);

    /** Leaves the image as it was. It can be updated again. */
    void stop();
}
