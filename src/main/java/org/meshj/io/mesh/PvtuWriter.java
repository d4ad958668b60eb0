package org.meshj.io.mesh;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.io.AtomicFiles;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/** VTK's parallel grid: a list of pieces, which are written side by side into a folder of the list's name. */
final class PvtuWriter {
    private static final int CELLS = 250_000;
    private static final int FEWEST_PIECES = 4;

    private PvtuWriter() {}

    /** A piece's name has its fingerprint, so an earlier mesh stays whole until this list replaces its list. */
    static void write(MeshFile file, Path target, Task task) {
        AtomicFiles.checkWritable(target);
        String directory = target.toAbsolutePath().toString().replaceFirst("\\.[^.]*$", "_pieces");
        Set<String> retainedNames = listPieces(directory);
        try {
            retainedNames = new HashSet<>(writeAll(file, target, directory, task));
        } finally {
            // After a failure these are the new pieces, and otherwise the old ones.
            Set<String> unusedNames = listPieces(directory);
            unusedNames.removeAll(retainedNames);
            unusedNames.forEach(name -> new File(directory, name).delete());
        }
    }

    private static Set<String> listPieces(String directory) {
        String[] names = new File(directory).list((parent, name) -> name.matches("\\d+-[0-9a-f]+\\.vtu"));
        return names == null ? new HashSet<>() : new HashSet<>(Arrays.asList(names));
    }

    /** Returns the file names of the pieces. */
    private static List<String> writeAll(MeshFile file, Path target, String folder, Task task) {
        int cells = file.mesh.cellCount();
        int count = Math.min(cells, Math.max(FEWEST_PIECES, 1 + (cells - 1) / CELLS));
        List<String> names = task.withClusterIfSerializable(file, "This machine writes the pieces itself.")
                .map(
                        "Saving",
                        count,
                        (piece, own) -> writePiece(
                                file,
                                (int) ((long) cells * piece / count),
                                (int) (cells * (piece + 1L) / count),
                                Paths.get(folder),
                                piece,
                                own));
        ByteSink.write(target, task, sink -> {
            sink.writeText("<?xml version=\"1.0\"?>\n<!-- " + file.getComment()
                    + " -->\n<VTKFile type=\"PUnstructuredGrid\" version=\"1.0\""
                    + " byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<PUnstructuredGrid GhostLevel=\"0\">\n"
                    + "<PPoints>\n" + array("Points", "Float64", 3) + "</PPoints>\n"
                    + "<PPointData GlobalIds=\"GlobalIds\">\n" + array("GlobalIds", "Int64\" IdType=\"1", 1)
                    + file.getMaps().stream()
                            .map(map -> array(map.name, "Float64", 1))
                            .collect(Collectors.joining())
                    + "</PPointData>\n"
                    + "<PCellData Scalars=\"label\">\n" + array("label", "Int32", 1)
                    + (file.objects == null ? "" : array("object", "Int32", 1))
                    + (file.intensities == null ? "" : array("intensity", "Float32", 1))
                    + (file.model == null ? "" : array("modulus", "Float32", 1))
                    + (file.colours == null ? "" : array("colour", "UInt8", 3)) + "</PCellData>\n");
            for (String name : names) {
                sink.writeText("<Piece Source=\""
                        + PvdWriter.escapeAttribute(Paths.get(new File(folder).getName(), name)) + "\"/>\n");
            }
            sink.writeText("</PUnstructuredGrid>\n</VTKFile>\n");
        });
        return names;
    }

    private static String writePiece(MeshFile file, int start, int end, Path folder, int index, Task task) {
        MeshFile piece = file.selectCells(IntStream.range(start, end).toArray());
        Mesh mesh = piece.getMesh();
        int[] ids = new int[mesh.vertexCount()];
        for (int i = 0; i < mesh.cells().length; i++) {
            ids[mesh.cells()[i]] = file.mesh.vertex(start + i / mesh.corners(), i % mesh.corners());
        }
        String name = index + "-"
                + Integer.toHexString(Objects.hash(
                        Arrays.hashCode(mesh.points()),
                        Arrays.hashCode(mesh.cells()),
                        Arrays.hashCode(mesh.labels()),
                        Arrays.hashCode(ids)))
                + ".vtu";
        ByteSink.write(folder.resolve(name), task, sink -> VtuWriter.write(piece, ids, sink));
        return name;
    }

    private static String array(String name, String type, int components) {
        return "<PDataArray Name=\"" + name + "\" type=\"" + type + "\" NumberOfComponents=\"" + components + "\"/>\n";
    }
}
