package org.meshj.fiji.view;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.image.BufferedImage;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.meshj.render.Camera;
import org.meshj.render.Renderer;
import org.meshj.render.Scene;
import org.meshj.task.Task;

/** Shows a figure. Dragging turns it, with Shift or another button pans it, and the wheel zooms. */
@SuppressWarnings("serial") // It is never stored.
final class MeshCanvas extends JComponent {
    private static final double RADIANS_PER_PIXEL = 0.008;
    private static final double ZOOM_PER_NOTCH = 1.15;

    /** The wheel has no release, so it counts as at rest after this. */
    private static final int WHEEL_MILLISECONDS = 250;

    /** A larger canvas stretches its drafts, so that it turns as quickly. */
    private static final double MOST_PIXELS_IN_DRAFT = 760 * 560;

    private final MeshRendering figure;
    private final Task task;
    private final Timer wheelRest = new Timer(WHEEL_MILLISECONDS, event -> redraw(false));

    /** It is placed when the canvas has its size. */
    private @Nullable Camera camera;

    /** Kept for when the window is only uncovered. */
    private @Nullable BufferedImage picture;

    private Point last = new Point();
    private boolean isMoving;

    /** The listener gets the object that is clicked, and whether Shift is down. */
    MeshCanvas(MeshRendering figure, BiConsumer<OptionalInt, Boolean> clicks, Task task) {
        this.figure = figure;
        this.task = task;
        wheelRest.setRepeats(false);
        MouseAdapter mouse = new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                last = event.getPoint();
            }

            @Override
            public void mouseDragged(MouseEvent event) {
                drag(event);
            }

            @Override
            public void mouseReleased(MouseEvent event) {
                if (isMoving) {
                    redraw(false);
                }
            }

            @Override
            public void mouseClicked(MouseEvent event) {
                clicks.accept(pickObject(event.getX(), event.getY()), event.isShiftDown());
            }

            @Override
            public void mouseWheelMoved(MouseWheelEvent event) {
                getCamera().span *= Math.pow(ZOOM_PER_NOTCH, event.getPreciseWheelRotation());
                redraw(true);
                wheelRest.restart();
            }
        };
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
        addMouseWheelListener(mouse);
    }

    Camera getCamera() {
        if (camera == null) {
            camera = figure.createCamera(new Dimension(Math.max(1, getWidth()), Math.max(1, getHeight())));
        }
        return camera;
    }

    /** Continues the view of another canvas. */
    void takeCameraOf(MeshCanvas other) {
        camera = other.camera;
    }

    private int pickCell(int x, int y) {
        return new Renderer(figure.scene, getCamera(), getWidth(), getHeight(), false, task).pickCell(x, y);
    }

    /** Returns the object at a pixel. The context does not hide it. */
    private OptionalInt pickObject(int x, int y) {
        Scene scene = figure.scene;
        int cell = pickCell(x, y);
        if (cell >= 0 && scene.isContext(cell)) {
            scene.showsContext = false;
            scene.update(task);
            cell = pickCell(x, y);
            scene.showsContext = true;
            scene.update(task);
        }
        return cell < 0 ? OptionalInt.empty() : OptionalInt.of(scene.getObject(cell));
    }

    /** Goes back to the view of the figure's look. */
    void resetCamera() {
        camera = null;
        redraw(false);
    }

    /** While the view moves, drafts are drawn. */
    void redraw(boolean moves) {
        isMoving = moves;
        picture = null;
        repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        double density = isMoving
                ? Math.min(1, Math.sqrt(MOST_PIXELS_IN_DRAFT / getWidth() / getHeight()))
                : ((Graphics2D) graphics).getTransform().getScaleX();
        Dimension size = new Dimension((int) (density * getWidth()), (int) (density * getHeight()));
        if (picture == null || picture.getWidth() != size.width || picture.getHeight() != size.height) {
            picture = figure.draw(getCamera(), size, isMoving, task);
        }
        graphics.drawImage(picture, 0, 0, getWidth(), getHeight(), null);
    }

    private void drag(MouseEvent event) {
        double right = event.getX() - last.x;
        double down = event.getY() - last.y;
        if (event.isShiftDown() || !SwingUtilities.isLeftMouseButton(event)) {
            double scale = getCamera().getPixelsPerUnit(getWidth(), getHeight());
            getCamera().pan(right / scale, down / scale);
        } else {
            getCamera().rotate(right * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL);
        }
        last = event.getPoint();
        redraw(true);
    }
}
