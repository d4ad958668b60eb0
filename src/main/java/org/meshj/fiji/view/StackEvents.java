package org.meshj.fiji.view;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Toolbar;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.function.IntConsumer;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** Reports the clicks on an image's window and the changes of its frame, on Swing's thread. */
final class StackEvents extends MouseAdapter implements ImageListener, AutoCloseable {
    /** Receives a click on a pixel of the displayed slice. */
    interface ClickListener {
        void onClick(int x, int y, boolean isShiftDown);
    }

    private final ImagePlus image;
    private final @Nullable ImageCanvas canvas;
    private final ClickListener clickListener;
    private final IntConsumer frameListener;
    private int frame;

    StackEvents(ImagePlus image, ClickListener clickListener, IntConsumer frameListener) {
        this.image = image;
        this.clickListener = clickListener;
        this.frameListener = frameListener;
        frame = image.getT();
        canvas = image.getCanvas();
        if (canvas != null) {
            canvas.addMouseListener(this);
        }
        ImagePlus.addImageListener(this);
    }

    /** Shows a frame of the image, without reporting it. */
    void setFrame(int number) {
        frame = number;
        image.setT(number);
    }

    /** The other tools have their own use for a click. */
    @Override
    public void mouseClicked(MouseEvent event) {
        boolean isSelectionTool = Toolbar.getToolId() == Toolbar.RECTANGLE || Toolbar.getToolId() == Toolbar.HAND;
        if (canvas != null && isSelectionTool && SwingUtilities.isLeftMouseButton(event)) {
            clickListener.onClick(
                    canvas.offScreenX(event.getX()), canvas.offScreenY(event.getY()), event.isShiftDown());
        }
    }

    @Override
    public void imageUpdated(ImagePlus updated) {
        SwingUtilities.invokeLater(() -> {
            if (image.getT() != frame) {
                frame = image.getT();
                frameListener.accept(frame);
            }
        });
    }

    @Override
    public void imageOpened(ImagePlus opened) {
        // Only one image is observed.
    }

    @Override
    public void imageClosed(ImagePlus closed) {
        // A closed image sends no further events.
    }

    @Override
    public void close() {
        if (canvas != null) {
            canvas.removeMouseListener(this);
        }
        ImagePlus.removeImageListener(this);
    }
}
