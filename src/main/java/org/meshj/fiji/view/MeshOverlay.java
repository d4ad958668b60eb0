package org.meshj.fiji.view;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.meshj.image.Grid;
import org.meshj.mesh.MeshView;
import org.meshj.mesh.TransformedMesh;
import org.meshj.render.RenderModel;

/** Draws where a surface cuts each slice, beside whatever the image's overlay holds already. */
public final class MeshOverlay {
    private static final String MARK = "MeshJ";

    private static final String SELECTION_MARK = "MeshJ selection";

    private MeshOverlay() {}

    /** Replaces MeshJ's earlier outlines of the same frame. */
    public static void draw(RenderModel surface, Grid grid, int frame, ImagePlus image) {
        drawObjects(surface, object -> true, MARK, grid, frame, image);
    }

    /** Outlines some objects in ImageJ's selection colour, in place of those that were selected before. */
    static void drawSelection(RenderModel surface, Set<Integer> objects, Grid grid, int frame, ImagePlus image) {
        removeSelection(image);
        if (!objects.isEmpty()) {
            drawObjects(surface, objects::contains, SELECTION_MARK, grid, frame, image);
        }
    }

    static void removeSelection(ImagePlus image) {
        if (image.getOverlay() != null) {
            removeIf(image.getOverlay(), roi -> SELECTION_MARK.equals(roi.getProperty(MARK)));
            image.draw();
        }
    }

    /** Returns whether the image has outlines from {@link #draw}. */
    public static boolean hasOutlines(ImagePlus image) {
        return image.getOverlay() != null
                && Arrays.stream(image.getOverlay().toArray()).anyMatch(roi -> MARK.equals(roi.getProperty(MARK)));
    }

    private static void drawObjects(
            RenderModel surface, IntPredicate isDrawn, String mark, Grid grid, int frame, ImagePlus image) {
        Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
        boolean isHyperstack = image.getNChannels() > 1 || (image.getNFrames() > 1 && image.getNSlices() > 1);
        removeIf(overlay, roi -> mark.equals(roi.getProperty(MARK)) && (!isHyperstack || roi.getTPosition() == frame));
        Map<Long, Path2D> paths = new TreeMap<>();
        MeshView mesh = TransformedMesh.createView(
                surface.getFinestLevel(), grid.getPlacement().invert());
        double[] corners = new double[9];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (!isDrawn.test(surface.getFinestObject(cell))) {
                continue;
            }
            for (int i = 0; i < corners.length; i++) {
                corners[i] = grid.getIndex(i % 3, mesh.coordinate(mesh.vertex(cell, i / 3), i % 3));
            }
            int last = (int) Math.min(grid.nz() - 1, Math.max(corners[2], Math.max(corners[5], corners[8])) + 1e-3);
            for (int z = (int) Math.max(0, Math.min(corners[2], Math.min(corners[5], corners[8]))); z <= last; z++) {
                // Off the slice by a hair, and inward at the ends, where a cap would lie in it.
                double plane = z + (z == grid.nz() - 1 ? -1e-4 : 1e-4);
                addSegment(corners, plane, paths, ((long) surface.getFinestObject(cell) << Integer.SIZE) | z);
            }
        }
        paths.forEach((key, path) -> {
            Roi roi = new ShapeRoi(path);
            roi.setStrokeColor(
                    mark.equals(MARK) ? new Color(surface.getColour((int) (key >> Integer.SIZE))) : Roi.getColor());
            roi.setProperty(MARK, mark);
            roi.setName(mark + " " + (key >> Integer.SIZE));
            if (isHyperstack) {
                roi.setPosition(0, key.intValue() + 1, frame);
            } else {
                roi.setPosition(key.intValue() + 1);
            }
            overlay.add(roi);
        });
        image.setOverlay(overlay);
    }

    public static void remove(ImagePlus image) {
        if (image.getOverlay() != null) {
            removeIf(image.getOverlay(), roi -> true);
            image.draw();
        }
    }

    private static void removeIf(Overlay overlay, Predicate<Roi> chosen) {
        for (int i = overlay.size() - 1; i >= 0; i--) {
            if (overlay.get(i).getProperty(MARK) != null && chosen.test(overlay.get(i))) {
                overlay.remove(i);
            }
        }
    }

    /** A pixel's centre is half a pixel from its corner, where ImageJ counts from. */
    private static void addSegment(double[] corners, double plane, Map<Long, Path2D> paths, long key) {
        boolean hasStarted = false;
        for (int from = 0; from < 9; from += 3) {
            int to = (from + 3) % 9;
            if ((corners[from + 2] < plane) != (corners[to + 2] < plane)) {
                double share = (plane - corners[from + 2]) / (corners[to + 2] - corners[from + 2]);
                double x = corners[from] + share * (corners[to] - corners[from]) + 0.5;
                double y = corners[from + 1] + share * (corners[to + 1] - corners[from + 1]) + 0.5;
                Path2D path = paths.computeIfAbsent(key, unused -> new Path2D.Float());
                if (hasStarted) {
                    path.lineTo(x, y);
                } else {
                    path.moveTo(x, y);
                }
                hasStarted = true;
            }
        }
    }
}
