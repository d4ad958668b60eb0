package org.meshj.topology;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Disjoint sets of the integers from 0. The root of a set is its smallest element, whatever the order of the unions.
 */
public final class UnionFind {
    private int[] parents = IntArrays.EMPTY_ARRAY;
    private int size;

    public UnionFind(int size) {
        addElements(size);
    }

    /** Appends {@code count} singletons. */
    public void addElements(int count) {
        parents = IntArrays.grow(parents, size + count);
        for (int end = size + count; size < end; size++) {
            parents[size] = size;
        }
    }

    /** Returns the root of an element's set. */
    public int find(int element) {
        int root = element;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    /** Returns the root of each element. */
    public int[] getRoots() {
        int[] roots = new int[size];
        for (int element = 0; element < size; element++) {
            roots[element] = parents[element] == element ? element : roots[parents[element]];
        }
        return roots;
    }

    /** Returns the set of each element. Sets are numbered from 0, in the order of their roots. */
    public int[] numberSets() {
        int[] sets = new int[size];
        for (int element = 0, count = 0; element < size; element++) {
            sets[element] = parents[element] == element ? count++ : sets[parents[element]];
        }
        return sets;
    }

    public void union(int a, int b) {
        int rootA = find(a);
        int rootB = find(b);
        parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    }
}
