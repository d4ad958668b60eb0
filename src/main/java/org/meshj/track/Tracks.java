package org.meshj.track;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.measure.Table;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** The tracks through a series of frames. A division ends a track and starts two. */
public final class Tracks {
    /** In diameters of a typical object: the daughters of a division lie about one from their mother. */
    private static final double MIN_AUTOMATIC_DISPLACEMENT = 1.5;

    /** In diameters: bounds the search for the nearest neighbour of sparse objects. */
    private static final double MAX_NEIGHBOUR_DISTANCE = 20;

    private static final int SAMPLE_SIZE_PER_FRAME = 50;

    private final List<Detections> frames;
    private final double frameInterval;
    private final List<Track> tracks = new ArrayList<>();

    /** For the objects of all frames, in order. */
    private final List<Track> trackOfObject = new ArrayList<>();

    private final DoubleArrayList speeds = new DoubleArrayList();

    private static final class Track {
        final @Nullable Track parent;
        final int firstLabel;
        final int firstFrame;
        int id;
        int lastFrame;
        double[] lastCentre;
        double pathLength;
        boolean hasOneLabel = true;
        boolean hasDivided;

        Track(@Nullable Track parent, Detections objects, int index) {
            this.parent = parent;
            firstLabel = objects.labels[index];
            firstFrame = objects.frame;
            lastFrame = objects.frame;
            lastCentre = objects.centres[index];
        }
    }

    /**
     * Links frames that are in ascending order.
     *
     * @param mayKeepIds whether the labels are the image's own, and so may be tracks already
     */
    public Tracks(
            List<Detections> frames, double maxDisplacement, double frameInterval, boolean mayKeepIds, Task task) {
        this.frames = frames;
        this.frameInterval = frameInterval;
        List<FrameLinks> links = linkFrames(maxDisplacement, false, task);
        // Ids that a segmentation gives anew in each frame agree only by chance, or by scan order.
        boolean keepsIds = mayKeepIds
                && 2
                                * links.stream()
                                        .mapToLong(FrameLinks::countLinksOfEqualIds)
                                        .sum()
                        > links.stream().mapToLong(FrameLinks::countLinks).sum();
        followLinks(keepsIds ? linkFrames(maxDisplacement, true, task) : links, keepsIds);
        boolean areLabelsTracks = keepsIds
                && tracks.stream().allMatch(track -> track.hasOneLabel && track.firstLabel != 0)
                && tracks.stream()
                                .mapToInt(track -> track.firstLabel)
                                .distinct()
                                .count()
                        == tracks.size();
        for (int i = 0; i < tracks.size(); i++) {
            tracks.get(i).id = areLabelsTracks ? tracks.get(i).firstLabel : i + 1;
        }
        tracks.sort(Comparator.comparingInt(track -> track.id));
        task.log("Found " + Numbers.formatCount(tracks.size(), "track") + " with "
                + Numbers.formatCount(
                        tracks.stream().filter(track -> track.hasDivided).count(), "division")
                + (areLabelsTracks ? "; the labels keep their ids over time, so they are the tracks." : "."));
    }

    /** Returns half the typical distance between neighbours, which keeps links unambiguous, or else 1.5 diameters. */
    public static double estimateMaxDisplacement(List<Detections> frames) {
        double[] volumes = frames.stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.volumes))
                .sorted()
                .toArray();
        double diameter = Math.cbrt(6 / Math.PI * volumes[volumes.length / 2]);
        double[] distances = frames.stream()
                .flatMapToDouble(frame -> IntStream.range(0, frame.size())
                        .filter(index -> index % (1 + frame.size() / SAMPLE_SIZE_PER_FRAME) == 0)
                        .mapToDouble(index -> frame.findNearestDistance(index, MAX_NEIGHBOUR_DISTANCE * diameter)))
                .sorted()
                .toArray();
        return Numbers.round(Math.max(MIN_AUTOMATIC_DISPLACEMENT * diameter, distances[distances.length / 2] / 2), 2);
    }

    /** Adds {@code track} and {@code speed} to a table that has the objects of all frames, in order. */
    public void addColumns(Table objects) {
        objects.putColumn("track", row -> trackOfObject.get(row).id).putColumn("speed", speeds::getDouble);
    }

    public Table createTable() {
        Table table = new Table("tracks");
        for (Track track : tracks) {
            table.add("track", track.id)
                    .add("parent_track", track.parent == null ? 0 : track.parent.id)
                    .add("first_frame", track.firstFrame)
                    .add("last_frame", track.lastFrame)
                    .add("path_length", track.pathLength)
                    .add("mean_speed", track.pathLength / ((track.lastFrame - track.firstFrame) * frameInterval));
        }
        return table;
    }

    private List<FrameLinks> linkFrames(double maxDisplacement, boolean keepsIds, Task task) {
        FrameLinks[] links = new FrameLinks[frames.size() - 1];
        task.forEach(
                "Tracking",
                links.length,
                i -> links[i] = new FrameLinks(frames.get(i), frames.get(i + 1), maxDisplacement, keepsIds));
        return Arrays.asList(links);
    }

    private void followLinks(List<FrameLinks> links, boolean keepsIds) {
        Int2ObjectMap<Track> lastTrackOfLabel = new Int2ObjectOpenHashMap<>();
        for (int i = 0; i < frames.size(); i++) {
            Detections objects = frames.get(i);
            int previousOffset =
                    trackOfObject.size() - (i == 0 ? 0 : frames.get(i - 1).size());
            for (int index = 0; index < objects.size(); index++) {
                int source = i == 0 ? SparseAssignment.UNASSIGNED : links.get(i - 1).predecessors[index];
                Track track = lastTrackOfLabel.get(objects.labels[index]);
                boolean closesGap =
                        keepsIds && track != null && !track.hasDivided && track.lastFrame < frames.get(i - 1).frame;
                if (source != SparseAssignment.UNASSIGNED && !closesGap) {
                    track = trackOfObject.get(previousOffset + source);
                    track.hasDivided = links.get(i - 1).divides[source];
                } else if (!closesGap) {
                    track = null;
                }
                lastTrackOfLabel.put(objects.labels[index], append(track, objects, index));
            }
        }
    }

    /** Continues a track with an object, or starts one if that is null or has divided. Returns the object's track. */
    private Track append(@Nullable Track previous, Detections objects, int index) {
        if (previous == null || previous.hasDivided) {
            Track track = new Track(previous, objects, index);
            tracks.add(track);
            trackOfObject.add(track);
            speeds.add(Double.NaN);
            return track;
        }
        double step = Points.computeDistance(previous.lastCentre, objects.centres[index]);
        speeds.add(step / ((objects.frame - previous.lastFrame) * frameInterval));
        trackOfObject.add(previous);
        previous.pathLength += step;
        previous.lastFrame = objects.frame;
        previous.lastCentre = objects.centres[index];
        previous.hasOneLabel &= objects.labels[index] == previous.firstLabel;
        return previous;
    }
}
