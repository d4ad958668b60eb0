package org.meshj.image;

/** Lazy, plane-wise transformations of a gray stack. */
public final class VolumeViews {
    private VolumeViews() {}

    /** Returns a view in which each plane is edited after it is read. It is never sent to a cluster. */
    public static Volume edit(Volume volume, PlaneEdit<float[]> edit) {
        return Volume.createLocal(volume.name(), volume.getGrid(), () -> edit.applyAfter(volume.createReader()));
    }

    public static Volume negate(Volume volume) {
        return edit(volume, (z, plane) -> {
            for (int i = 0; i < plane.length; i++) {
                plane[i] = -plane[i];
            }
        });
    }
}
