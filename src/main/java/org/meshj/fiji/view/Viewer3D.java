package org.meshj.fiji.view;

import ij.IJ;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.mesh.Mesh;
import org.meshj.render.RenderModel;
import org.meshj.task.InputException;
import org.meshj.topology.IndexGroups;

/**
 * Sends surfaces to Fiji's 3D Viewer. It is optional, and its vector classes differ between versions, hence reflection.
 */
final class Viewer3D {
    private static final String UNIVERSE = "ij3d.Image3DUniverse";

    private Viewer3D() {}

    static boolean isInstalled() {
        return IJ.getClassLoader().getResource(UNIVERSE.replace('.', '/') + ".class") != null;
    }

    static void sendSurface(RenderModel surface) {
        try {
            Class<?> type = Class.forName(UNIVERSE, true, IJ.getClassLoader());
            Method add = Arrays.stream(type.getMethods())
                    .filter(method -> method.getName().equals("addTriangleMesh")
                            && method.getParameterCount() == 3
                            && method.getParameterTypes()[1] != List.class)
                    .findFirst()
                    .orElseThrow(NoSuchMethodException::new);
            Class<?> colour = add.getParameterTypes()[1];
            Constructor<?> point = Class.forName(
                            colour.getName().replace("Color3f", "Point3f"), true, colour.getClassLoader())
                    .getConstructor(float.class, float.class, float.class);
            Object universe = type.getConstructor().newInstance();
            type.getMethod("show").invoke(universe);
            Mesh mesh = surface.getFinestLevel();
            IndexGroups objects = IndexGroups.ofValues(IntStream.range(0, mesh.cellCount())
                    .map(surface::getFinestObject)
                    .toArray());
            for (int object = 0; object < objects.getGroupCount(); object++) {
                List<Object> corners = new ArrayList<>();
                for (int i = 3 * objects.getStart(object); i < 3 * objects.getEnd(object); i++) {
                    int vertex = mesh.vertex(objects.getMember(i / 3), i % 3);
                    corners.add(point.newInstance(
                            (float) mesh.coordinate(vertex, 0), (float) mesh.coordinate(vertex, 1), (float)
                                    mesh.coordinate(vertex, 2)));
                }
                int rgb = surface.getColour(objects.getKey(object));
                add.invoke(
                        universe,
                        corners,
                        colour.getConstructor(float.class, float.class, float.class)
                                .newInstance(
                                        ((rgb >> 16) & 0xff) / 255f, ((rgb >> 8) & 0xff) / 255f, (rgb & 0xff) / 255f),
                        "label " + objects.getKey(object));
            }
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new InputException(
                    "The 3D Viewer did not take the mesh: " + e + ". Save it as .obj, and import that.", e);
        }
    }
}
