package org.meshj.verify.search;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.meshj.task.Task;

/** One surface, the mesh's or the image's, whose slabs are made when needed. What is kept changes no result. */
public final class SlabCache<S extends SlabCache.Slab> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A surface of no more facets, some 50 MB, is kept whole for the next level of detail. */
    private static final int SMALL = 400_000;

    private final SlabFactory<S> maker;
    private final transient Map<Integer, Entry<S>> entries = new ConcurrentHashMap<>();
    private final transient AtomicLong facetsMade = new AtomicLong();
    private transient volatile boolean isSearchedFar;

    /** The facets that reach into one slab, and perhaps more. Their BVH is built on first use. */
    public static class Slab {
        private final FacetList facets;
        private @Nullable FacetTree tree;

        public Slab(FacetList facets) {
            this.facets = facets;
            facets.trimToSize();
        }

        public final FacetList getFacets() {
            return facets;
        }

        public final synchronized FacetTree getTree(Task task) {
            if (tree == null) {
                tree = new FacetTree(facets, task);
            }
            return tree;
        }
    }

    /** Gives the same slab each time. */
    public interface SlabFactory<S> extends Serializable {
        S createSlab(int slab, Task task);
    }

    private static final class Entry<S> {
        SoftReference<@Nullable S> slab = new SoftReference<>(null);
        volatile @Nullable IntSet labels;
    }

    public SlabCache(SlabFactory<S> maker) {
        this.maker = maker;
    }

    private Object readResolve() {
        return new SlabCache<>(maker);
    }

    public S getSlab(int slab, Task task) {
        Entry<S> entry = entryOf(slab);
        synchronized (entry) {
            S made = entry.slab.get();
            if (made == null) {
                made = maker.createSlab(slab, task);
                entry.slab = new SoftReference<>(made);
                entry.labels = labelsOf(made.getFacets());
                facetsMade.addAndGet(made.getFacets().size());
            }
            return made;
        }
    }

    /** For a slab that is not near the one being checked. From now on slabs go only when memory is short. */
    S getDistantSlab(int slab, Task task) {
        isSearchedFar = true;
        return getSlab(slab, task);
    }

    /** False only if the slab is known to have no facet of the label. */
    boolean mayContainLabel(int slab, int label) {
        IntSet labels = entryOf(slab).labels;
        return labels == null || labels.contains(label);
    }

    /** For a slab that the checks have passed. */
    public void releaseSlab(int slab) {
        if (!isSearchedFar && facetsMade.get() > SMALL) {
            Entry<S> entry = entryOf(slab);
            synchronized (entry) {
                entry.slab.clear();
            }
        }
    }

    private Entry<S> entryOf(int slab) {
        return entries.computeIfAbsent(slab, unused -> new Entry<>());
    }

    private static IntSet labelsOf(FacetList facets) {
        IntSet labels = new IntOpenHashSet();
        for (int facet = 0; facet < facets.size(); facet++) {
            if (facet == 0 || facets.getLabel(facet) != facets.getLabel(facet - 1)) {
                labels.add(facets.getLabel(facet));
            }
        }
        return labels;
    }
}
