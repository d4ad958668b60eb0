package org.meshj.io.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.io.AtomicFiles;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** The mesh formats, chosen by a file's extension. */
public enum MeshFormat {
    VTU,
    PVTU,
    STL,
    PLY,
    OBJ,
    OFF,
    GLB,
    INP,
    MSH,
    FEB,
    NAS,
    MESH,
    VTK;

    /** Throws if the name has no known extension. */
    public static MeshFormat of(String fileName) {
        for (MeshFormat format : values()) {
            if (fileName.toLowerCase(Locale.ROOT).endsWith(format.extension())) {
                return format;
            }
        }
        throw new InputException("save=" + fileName + " names no mesh format. End it in one of "
                + Arrays.stream(values()).map(MeshFormat::extension).collect(Collectors.joining(", ")) + ".");
    }

    /** Whether the format takes cells other than triangles. */
    public boolean supportsVolumeCells() {
        return this != STL && this != PLY && this != OBJ && this != OFF && this != GLB;
    }

    /** Whether the format can be coloured by something other than the labels. */
    public boolean supportsColours() {
        return this == PLY || this == GLB;
    }

    public boolean supportsMaps() {
        return this == VTU || this == PVTU || this == VTK || this == PLY;
    }

    /** Throws unless the format can hold cells with so many corners, in that order. */
    public void checkCellType(int corners, boolean isSecondOrder) {
        if (corners == Mesh.TRIANGLE && (this == INP || this == FEB || this == NAS)) {
            throw new InputException("A " + extension()
                    + " file is for a volume mesh. Use Extract Volume Mesh, or save as .vtu or .stl.");
        }
        if (isSecondOrder && (corners != Mesh.TETRAHEDRON || !supportsVolumeCells() || this == MESH)) {
            throw new InputException(
                    "order=2 is for tetrahedra in .inp, .msh, .feb, .nas, .vtk or .vtu. Use one of those, or order=1.");
        }
    }

    /** With the coordinates multiplied by a scale. */
    public void write(MeshFile unscaled, double scale, boolean isSecondOrder, Path target, Task task) {
        checkCellType(unscaled.mesh.corners(), isSecondOrder);
        ExportedMesh mesh = new ExportedMesh(unscaled.mesh, scale, isSecondOrder, task);
        MeshFile file =
                scale == 1 && !isSecondOrder ? unscaled : unscaled.scale(mesh, !supportsVolumeCells(), scale, task);
        if (this == PVTU) {
            PvtuWriter.write(file, target, task);
            return;
        }
        ByteSink.write(target, task, sink -> {
            write(file, mesh, target, sink);
            // Precedes the mesh's rename, which tells a resumed batch that the stack's files are complete.
            if (this == INP || this == NAS || this == MESH) {
                updateSidecar(file.intensities, target.resolveSibling(target.getFileName() + ".intensity.csv"), task);
            }
        });
    }

    /** Writes the intensities for a format without cell data, or deletes those of an earlier mesh. */
    private static void updateSidecar(float @Nullable [] intensities, Path target, Task task) {
        if (intensities == null) {
            AtomicFiles.delete(target);
            return;
        }
        ByteSink.write(target, task, sink -> {
            sink.writeText("element,intensity\n");
            for (int cell = 0; cell < intensities.length; cell++) {
                sink.writeText((cell + 1) + "," + intensities[cell] + "\n");
            }
        });
        task.log("Saved " + target);
    }

    /** Throws unless the format can number its materials by labels in this range. */
    public void checkLabels(double minLabel, double maxLabel) {
        int most = this == NAS ? NastranWriter.MAX_ID : Integer.MAX_VALUE;
        if ((this == MSH || this == NAS) && (minLabel < 1 || maxLabel > most)) {
            throw new InputException("A " + extension() + " file numbers its materials from 1 to " + most
                    + ", so it cannot hold label " + Numbers.formatExact(minLabel < 1 ? minLabel : maxLabel)
                    + ". Leave that label out, or save as .inp or .vtu.");
        }
    }

    private void write(MeshFile file, ExportedMesh mesh, Path target, ByteSink sink) throws IOException {
        switch (this) {
            case VTU:
                VtuWriter.write(file, null, sink);
                break;
            case STL:
                StlWriter.write(file, sink);
                break;
            case PLY:
                PlyWriter.write(file, sink);
                break;
            case OBJ:
                ObjWriter.write(file, target, sink);
                break;
            case OFF:
                OffWriter.write(file, sink);
                break;
            case GLB:
                GlbWriter.write(file, sink);
                break;
            case INP:
                InpWriter.write(mesh, file, sink);
                break;
            case MSH:
                MshWriter.write(mesh, file.getComment(), file.intensities, sink);
                break;
            case FEB:
                FebWriter.write(mesh, file, sink);
                break;
            case NAS:
                NastranWriter.write(mesh, file, sink);
                break;
            case MESH:
                MeditWriter.write(mesh, file.getComment(), sink);
                break;
            default:
                VtkWriter.write(mesh, file, sink);
        }
    }

    private String extension() {
        return "." + name().toLowerCase(Locale.ROOT);
    }
}
