package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import org.meshj.io.mesh.MeshFile;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** Reads a mesh in the format of its file's extension. */
public final class MeshReader {
    private static final String SERIES = ".pvd";
    private static final String PIECES = ".pvtu";

    private MeshReader() {}

    /** Of a time series, it reads the first frame, with a warning if there are more. */
    public static MeshFile read(Path path, Task task) {
        List<Integer> frames = listFrames(path, task);
        if (frames.size() > 1) {
            task.warn("Only the first of the " + frames.size() + " frames of " + path.getFileName()
                    + " was read. For all frames, put {frame} in the output path.");
        }
        return read(path, frames.get(0), task);
    }

    /** Reads one of the frames that {@link #listFrames} returns. */
    public static MeshFile read(Path path, int frame, Task task) {
        task.reportProgress("Reading", 0);
        List<Path> parts = Collections.singletonList(path);
        if (getExtension(path).equals(SERIES)) {
            SortedMap<Double, List<Path>> steps = VtkCollectionReader.readFileList(new MeshTokenizer(path, task));
            parts = new ArrayList<>(steps.values()).get(toFrames(steps).indexOf(frame));
        }
        MeshCollector mesh = null;
        for (Path part : parts) {
            BiConsumer<MeshTokenizer, MeshCollector> reader = getReader(part);
            if (parts.size() > 1 && !getExtension(part).matches("\\.(p?vtu|vtp)")) {
                throw new InputException(path + " lists " + part + "; expected a .vtu, .pvtu or .vtp file.");
            }
            MeshTokenizer input = new MeshTokenizer(part, task);
            mesh = mesh == null ? new MeshCollector(input) : mesh;
            reader.accept(input, mesh);
        }
        return Objects.requireNonNull(mesh).toMeshFile();
    }

    /** Returns the frames of a time series in ascending order, and only frame 1 for any other file. */
    public static List<Integer> listFrames(Path path, Task task) {
        return getExtension(path).equals(SERIES)
                ? toFrames(VtkCollectionReader.readFileList(new MeshTokenizer(path, task)))
                : Collections.singletonList(1);
    }

    /** Returns the files that a time series or a parallel grid lists, and none for any other file. */
    public static List<Path> listParts(Path path, Task task) {
        List<Path> parts = new ArrayList<>();
        if (getExtension(path).equals(SERIES) || getExtension(path).equals(PIECES)) {
            VtkCollectionReader.readFileList(new MeshTokenizer(path, task))
                    .values()
                    .forEach(parts::addAll);
        }
        return parts;
    }

    /** Positive integers are frame numbers. Other times are numbered from 1. */
    private static List<Integer> toFrames(SortedMap<Double, List<Path>> steps) {
        boolean areFrames = steps.keySet().stream().allMatch(time -> time >= 1 && time == time.intValue());
        List<Integer> frames = new ArrayList<>();
        steps.keySet().forEach(time -> frames.add(areFrames ? time.intValue() : frames.size() + 1));
        return frames;
    }

    private static void readPieces(MeshTokenizer in, MeshCollector mesh) {
        int firstVertex = mesh.getVertexCount();
        Int2IntMap vertexOfGlobalId = new Int2IntOpenHashMap();
        for (Path piece : listParts(in.path, in.task)) {
            VtuReader.readPiece(new MeshTokenizer(piece, in.task), mesh, vertexOfGlobalId);
        }
        // A quadrilateral is split at its lowest vertex index, so the order affects the measurements of hexahedra.
        mesh.reorderVertices(
                firstVertex,
                vertexOfGlobalId
                        .keySet()
                        .intStream()
                        .sorted()
                        .map(vertexOfGlobalId)
                        .toArray());
    }

    private static String getExtension(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", ".");
    }

    private static BiConsumer<MeshTokenizer, MeshCollector> getReader(Path path) {
        switch (getExtension(path)) {
            case ".stl":
                return StlReader::read;
            case ".ply":
                return PlyReader::read;
            case ".obj":
                return ObjReader::read;
            case ".off":
                return OffReader::read;
            case ".glb":
                return GlbReader::read;
            case ".vtu":
            case ".vtp":
                return VtuReader::read;
            case PIECES:
                return MeshReader::readPieces;
            case ".vtk":
                return VtkReader::read;
            case ".msh":
                return MshReader::read;
            default:
                throw new InputException(
                        path + " is in no format that MeshJ reads. Give a .stl, .ply, .obj, .off, .glb,"
                                + " .vtu, .pvtu, .vtp, .vtk, .pvd or .msh file.");
        }
    }
}
