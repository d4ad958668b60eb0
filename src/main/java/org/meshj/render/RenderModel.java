package org.meshj.render;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Placement;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;

/** A mesh as it is shown: its levels of detail, and for each cell its object. */
public final class RenderModel {
    public final String unit;
    final List<Mesh> levels;
    final List<int[]> objects;
    final IntUnaryOperator colours;

    /** Each level ends with so many triangles of other meshes. */
    private final int contextCellCount;

    /** The colours, as 0xRRGGBB, are by object; without them the hues are spread by the golden angle. */
    public RenderModel(String unit, List<Mesh> levels, List<int[]> objects, @Nullable IntUnaryOperator colours) {
        this(unit, levels, objects, colours, 0);
    }

    private RenderModel(
            String unit,
            List<Mesh> levels,
            List<int[]> objects,
            @Nullable IntUnaryOperator colours,
            int contextCellCount) {
        this.contextCellCount = contextCellCount;
        this.unit = unit;
        this.levels = levels;
        this.objects = objects;
        this.colours = colours != null ? colours : RenderModel::spreadColour;
    }

    /**
     * Returns this surface with the triangles of another appended to each level. Their objects get unused negative ids.
     *
     * @param placement maps the coordinates of {@code other} to those of this model
     */
    public RenderModel withContext(RenderModel other, Placement placement) {
        Mesh added = TransformedMesh.of(other.getFinestLevel(), placement);
        int firstId = Integer.MIN_VALUE + contextCellCount;
        Int2IntOpenHashMap idOfObject = new Int2IntOpenHashMap();
        Int2IntOpenHashMap colourOfId = new Int2IntOpenHashMap();
        int[] ids = new int[added.cellCount()];
        for (int cell = 0; cell < ids.length; cell++) {
            idOfObject.putIfAbsent(other.getFinestObject(cell), firstId + idOfObject.size());
            ids[cell] = idOfObject.get(other.getFinestObject(cell));
        }
        idOfObject.keySet().forEach((int object) -> colourOfId.put(idOfObject.get(object), other.getColour(object)));
        return new RenderModel(
                unit,
                levels.stream().map(level -> appendTriangles(level, added)).collect(Collectors.toList()),
                objects.stream().map(own -> concatenate(own, ids)).collect(Collectors.toList()),
                id -> colourOfId.containsKey(id) ? colourOfId.get(id) : getColour(id),
                contextCellCount + ids.length);
    }

    /** Returns the number of cells of a level, without those of the context. */
    int getOwnCellCount(int level) {
        return levels.get(level).cellCount() - contextCellCount;
    }

    private static Mesh appendTriangles(Mesh own, Mesh added) {
        return new Mesh(
                Mesh.TRIANGLE,
                DoubleStream.concat(Arrays.stream(own.points()), Arrays.stream(added.points()))
                        .toArray(),
                concatenate(
                        own.cells(),
                        Arrays.stream(added.cells())
                                .map(vertex -> vertex + own.vertexCount())
                                .toArray()),
                concatenate(own.labels(), added.labels()));
    }

    private static int[] concatenate(int[] first, int[] second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    public int getLevelCount() {
        return levels.size();
    }

    public Mesh getFinestLevel() {
        return levels.get(levels.size() - 1);
    }

    public int getFinestObject(int cell) {
        return objects.get(objects.size() - 1)[cell];
    }

    public int getColour(int object) {
        return colours.applyAsInt(object);
    }

    private static int spreadColour(int object) {
        int rgb = 0;
        for (int channel = 0; channel < 3; channel++) {
            rgb = (rgb << 8) | (int) (178 + 70 * StrictMath.cos(2.39996 * object - 2.0944 * channel + 4.5));
        }
        return rgb;
    }
}
