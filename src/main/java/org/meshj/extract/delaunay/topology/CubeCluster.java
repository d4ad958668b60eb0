package org.meshj.extract.delaunay.topology;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Cubes in which a label's surface is not the image's, and around which it is. */
final class CubeCluster {
    /** In cubes: how far the other half of a cluster is looked for. */
    private static final int FARTHEST = 6;

    /** A larger cluster is searched site by site, since each repair would otherwise cost as much as all of it. */
    private static final int LARGEST_SITE = 100;

    /** In cubes: a site reaches so far, which takes in both halves of most differences that cancel. */
    private static final int SITE_RADIUS = 2;

    private final LongArrayList cubes = new LongArrayList();
    private final IntArrayList quartersOfCubes = new IntArrayList();
    private int quarters;

    private CubeCluster() {}

    /** The clusters whose {@linkplain CubeEulerTerms charges} do not cancel, by place. Empties the map. */
    static List<CubeCluster> findUnbalancedClusters(Long2IntOpenHashMap differences) {
        long[] seeds = differences.keySet().toLongArray();
        Arrays.sort(seeds);
        List<CubeCluster> clusters = new ArrayList<>();
        for (long seed : seeds) {
            CubeCluster cluster = differences.containsKey(seed) ? touching(seed, differences) : null;
            if (cluster != null && cluster.quarters != 0) {
                clusters.add(cluster);
            }
        }
        joinHalves(clusters);
        clusters.removeIf(cluster -> cluster.getEulerExcess() == 0);
        return clusters;
    }

    /** By how much the mesh's Euler characteristic is above the image's. */
    int getEulerExcess() {
        return quarters / CubeEulerTerms.PER_SOLID;
    }

    /** Sets of cubes that cover the cluster. Those where most of its excess lies come first. */
    List<long[]> computeSites() {
        List<long[]> sites = new ArrayList<>();
        if (cubes.size() <= LARGEST_SITE) {
            sites.add(cubes.toLongArray());
            return sites;
        }
        Long2IntOpenHashMap charges = new Long2IntOpenHashMap(cubes.toLongArray(), quartersOfCubes.toIntArray());
        long[] ranked = new long[cubes.size()];
        Arrays.setAll(
                ranked,
                i -> ((-Integer.signum(quarters) * (long) blurred(cubes.getLong(i), charges)) << Integer.SIZE) | i);
        Arrays.sort(ranked);
        LongOpenHashSet covered = new LongOpenHashSet();
        for (long entry : ranked) {
            long middle = cubes.getLong((int) entry);
            if (!covered.contains(middle)) {
                LongArrayList site = new LongArrayList();
                forCubesAround(middle, SITE_RADIUS, site::add);
                site.removeIf((long cube) -> !charges.containsKey(cube));
                covered.addAll(site);
                sites.add(site.toLongArray());
            }
        }
        return sites;
    }

    /** Nearer cubes count more often, so that a pair which cancels across a site's rim adds little. */
    private static int blurred(long middle, Long2IntOpenHashMap charges) {
        int[] sum = {0};
        for (int radius = 1; radius <= SITE_RADIUS; radius++) {
            forCubesAround(middle, radius, cube -> sum[0] += charges.get(cube));
        }
        return sum[0];
    }

    private boolean isHalf() {
        return quarters % CubeEulerTerms.PER_SOLID != 0;
    }

    private static CubeCluster touching(long seed, Long2IntOpenHashMap differences) {
        CubeCluster cluster = new CubeCluster();
        LongConsumer take = cube -> {
            int charge = differences.remove(cube);
            if (charge != 0) {
                cluster.quarters += CubeEulerTerms.getEulerQuarters(charge);
                cluster.cubes.add(cube);
                cluster.quartersOfCubes.add(CubeEulerTerms.getEulerQuarters(charge));
            }
        };
        take.accept(seed);
        for (int i = 0; i < cluster.cubes.size(); i++) {
            forCubesAround(cluster.cubes.getLong(i), 1, take);
        }
        return cluster;
    }

    /**
     * Two differences can cancel within one cube, as where a thin tube passes through it. That cuts a cluster into
     * parts whose charges are no whole solids. The nearest of those belong together.
     */
    private static void joinHalves(List<CubeCluster> clusters) {
        Long2ObjectOpenHashMap<CubeCluster> halves = new Long2ObjectOpenHashMap<>();
        clusters.stream()
                .filter(CubeCluster::isHalf)
                .forEach(half -> half.cubes.forEach((long cube) -> halves.put(cube, half)));
        for (int distance = 2; distance <= FARTHEST; distance++) {
            for (CubeCluster half : clusters) {
                for (int i = 0; i < half.cubes.size() && half.isHalf(); i++) {
                    forCubesAround(half.cubes.getLong(i), distance, cube -> half.join(halves.get(cube)));
                }
            }
        }
    }

    private void join(@Nullable CubeCluster other) {
        if (other != null && other != this && isHalf() && other.isHalf()) {
            cubes.addAll(other.cubes);
            quartersOfCubes.addAll(other.quartersOfCubes);
            quarters += other.quarters;
            other.quarters = 0;
        }
    }

    private static void forCubesAround(long cube, int distance, LongConsumer action) {
        for (int z = -distance; z <= distance; z++) {
            for (int y = -distance; y <= distance; y++) {
                for (int x = -distance; x <= distance; x++) {
                    action.accept(PerturbedVoxelCentres.shiftCube(cube, x, y, z));
                }
            }
        }
    }
}
