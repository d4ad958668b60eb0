package org.meshj.extract.octree;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.Extraction;
import org.meshj.extract.ReusableState;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.extract.octree.tree.LatticeField;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/**
 * The octrees of one run. As long as something refers to this object, a later run on the same values finds them and
 * their minimizers, and only picks other leaves.
 */
final class OctreeCache implements ReusableState {
    private static final Set<OctreeCache> ALIVE =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final Map<String, FinestContour> byFingerprint = new ConcurrentHashMap<>();
    private final AtomicInteger reused = new AtomicInteger();
    private final AtomicInteger forcedSaddles = new AtomicInteger();

    OctreeCache() {
        ALIVE.add(this);
    }

    /** Runs some work on the octree of a solid. A tree grows as it is used, so it serves one run at a time. */
    <T> T applyToOctree(IsoVolume solid, Lattice lattice, Function<FinestContour, T> work, Task task) {
        LatticeField field = new LatticeField(solid, lattice, task);
        String fingerprint = field.computeFingerprint(task);
        FinestContour finest = take(fingerprint);
        if (finest == null) {
            finest = FinestContour.of(field, task);
        } else if (reused.getAndIncrement() == 0) {
            task.log("Reusing the octree of an earlier run.");
        }
        forcedSaddles.addAndGet(finest.forcedSaddles);
        T result = work.apply(finest);
        byFingerprint.put(fingerprint, finest);
        return result;
    }

    /** For a label's smooth indicator. */
    <T> T applyToOctree(IsoVolume solid, LabelVolume labels, Function<FinestContour, T> work, Task task) {
        double[] firstIndex = new double[3];
        Arrays.setAll(firstIndex, axis -> solid.getGrid().getPosition(axis, 0));
        return applyToOctree(
                solid,
                new Lattice(labels.getGrid(), solid.getGrid(), firstIndex, labels.getDepths() == null),
                work,
                task);
    }

    /** Adds to a result these octrees, and what must be said of them whether they were built or reused. */
    Extraction attachTo(Extraction result) {
        int forced = forcedSaddles.get();
        Extraction reusable = result.withReusable(this);
        return forced == 0
                ? reusable
                : reusable.withNote("The topology may differ from the image's at "
                        + Numbers.formatCount(forced, "tied saddle") + ".");
    }

    private static @Nullable FinestContour take(String fingerprint) {
        for (OctreeCache run : ALIVE.toArray(new OctreeCache[0])) {
            FinestContour found = run.byFingerprint.remove(fingerprint);
            if (found != null) {
                return found;
            }
        }
        return null;
    }
}
