package org.meshj.fiji.view;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import java.awt.Rectangle;
import java.awt.Window;
import org.jspecify.annotations.Nullable;

/**
 * Divides the screen into three columns, for the stack, the viewer and the tables. The Log lies below the first two,
 * so that its lines can be read. ImageJ's own window stays free.
 */
final class ScreenLayout {
    /** Of the screen's width: where the viewer's column starts and ends. */
    private static final double VIEWER_START = 0.26;

    private static final double VIEWER_END = 0.71;

    /** The Log's fraction of the screen's height. */
    private static final double LOG_FRACTION = 0.22;

    /** In pixels, for the viewer's controls. */
    private static final int LEAST_VIEWER_WIDTH = 610;

    private final Rectangle screen;
    private final Rectangle toolbar;

    ScreenLayout(Rectangle screen, Rectangle toolbar) {
        this.screen = screen;
        this.toolbar = toolbar;
    }

    static ScreenLayout ofImageJ() {
        Window imageJ = IJ.getInstance();
        return imageJ == null
                ? new ScreenLayout(GUI.getMaxWindowBounds(), new Rectangle())
                : new ScreenLayout(GUI.getMaxWindowBounds(imageJ), imageJ.getBounds());
    }

    Rectangle getViewerBounds() {
        return endAboveLog(column(viewerStart(), viewerEnd()));
    }

    Rectangle getStackBounds() {
        return endAboveLog(column(0, viewerStart()));
    }

    Rectangle getLogBounds() {
        Rectangle columns = column(0, viewerEnd());
        int height = (int) (LOG_FRACTION * screen.height);
        return new Rectangle(columns.x, columns.y + columns.height - height, columns.width, height);
    }

    private Rectangle endAboveLog(Rectangle column) {
        return new Rectangle(column.x, column.y, column.width, Math.min(column.height, getLogBounds().y - column.y));
    }

    /** From one share of the column's height to another. */
    Rectangle getTableBounds(double top, double bottom) {
        return rows(column(viewerEnd(), screen.width), top, bottom);
    }

    /** Moves the stack and the Log to their places, if the viewer, a table or the other would cover them. */
    void arrangeWindows(@Nullable ImagePlus image) {
        Rectangle taken = getViewerBounds().union(getTableBounds(0, 1));
        ImageWindow stack = image == null ? null : image.getWindow();
        if (stack != null && stack.getBounds().intersects(taken)) {
            moveInto(stack, getStackBounds());
        }
        Window log = WindowManager.getWindow("Log");
        if (log != null
                && (log.getBounds().intersects(taken)
                        || (stack != null && log.getBounds().intersects(stack.getBounds())))) {
            if (stack != null && stack.getBounds().intersects(getLogBounds())) {
                moveInto(stack, getStackBounds());
            }
            log.setBounds(getLogBounds());
        }
    }

    /** It is made smaller if it must be, but never larger. */
    private static void moveInto(ImageWindow window, Rectangle place) {
        if (window.getWidth() > place.width || window.getHeight() > place.height) {
            window.setLocationAndSize(place.x, place.y, place.width, place.height);
        } else {
            window.setLocation(place.getLocation());
        }
    }

    private int viewerStart() {
        return (int) (VIEWER_START * screen.width);
    }

    private int viewerEnd() {
        return Math.max((int) (VIEWER_END * screen.width), viewerStart() + LEAST_VIEWER_WIDTH);
    }

    /** It starts below ImageJ's window, or ends above it, whichever leaves more. */
    private Rectangle column(int start, int end) {
        Rectangle column = new Rectangle(screen.x + start, screen.y, end - start, screen.height);
        if (!column.intersects(toolbar)) {
            return column;
        }
        int above = toolbar.y - screen.y;
        int below = screen.height - above - toolbar.height;
        return below >= above
                ? new Rectangle(column.x, toolbar.y + toolbar.height, column.width, below)
                : new Rectangle(column.x, column.y, column.width, above);
    }

    private static Rectangle rows(Rectangle column, double top, double bottom) {
        int start = (int) (top * column.height);
        return new Rectangle(column.x, column.y + start, column.width, (int) (bottom * column.height) - start);
    }
}
