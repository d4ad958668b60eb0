package org.meshj.pipeline.method;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.meshj.extract.Mesher;
import org.meshj.task.Numbers;
import org.meshj.verify.Guarantees;

/** The declaration of a method. It has no state. */
public abstract class MeshingMethod {
    /** What becomes of labels that touch. */
    public enum LabelContact {
        /** They meet in one wall. */
        SHARED_INTERFACE,
        /** Each is meshed as if it were alone. */
        SEPARATE,
        /** Their union is meshed. */
        UNION
    }

    private final String name;
    private final int corners;
    private final LabelContact touching;
    private final List<MethodKey<?>> keys;

    /** The keys are in the order of the summary's column. */
    MeshingMethod(String name, int corners, LabelContact touching, MethodKey<?>... keys) {
        this.name = name;
        this.corners = corners;
        this.touching = touching;
        this.keys = Collections.unmodifiableList(Arrays.asList(keys));
    }

    /** What it is good for, in a sentence for someone who knows no meshing. */
    abstract String getPurpose();

    /** Settles the keys that are still auto and have no rule, and refuses those that do not go together. */
    abstract Mesher createMesher(MeshingRequest request);

    /** The limits that the mesh of this run keeps. It is asked after {@link #createMesher}. */
    abstract Guarantees getGuarantees(MeshingRequest request);

    /** Whether it finds an interval even where that passes between the voxels. */
    public boolean resolvesThinIntervals() {
        return false;
    }

    /** Whether it starts from the voxel faces, and not from the labels' smooth indicator. */
    boolean startsFromVoxelFaces() {
        return false;
    }

    /** Whether steps of the voxels remain in its surface. */
    public boolean hasStaircase() {
        return false;
    }

    public final String getName() {
        return name;
    }

    /** Of the cells that it makes. */
    public final int getCornerCount() {
        return corners;
    }

    public final LabelContact getLabelContact() {
        return touching;
    }

    final List<MethodKey<?>> getKeys() {
        return keys;
    }

    /** The key as this method has it. */
    final Optional<MethodKey<?>> findKey(String keyName) {
        return keys.stream().filter(key -> key.getName().equals(keyName)).findFirst();
    }

    /** The key {@code error}, with so many of the shortest voxel sides as its automatic value. */
    static MethodKey<Double> createErrorKeyFromMinSide(double sides) {
        return MethodKeys.ERROR.withAutoRule(
                Numbers.formatExact(sides) + " times the shortest voxel side",
                grid -> Numbers.round(sides * grid.getMinSpacing(), 3));
    }

    static MethodKey<Double> createErrorKeyFromMaxSide(double sides) {
        return MethodKeys.ERROR.withAutoRule(
                Numbers.formatExact(sides) + " times the longest voxel side",
                grid -> Numbers.round(sides * grid.getMaxSpacing(), 3));
    }
}
