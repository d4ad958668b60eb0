package org.meshj.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.meshj.io.stack.CountingStack.VOXELS;
import static org.meshj.io.stack.CountingStack.bytes;
import static org.meshj.io.stack.CountingStack.join;
import static org.meshj.io.stack.CountingStack.pack;
import static org.meshj.io.stack.CountingStack.write;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshj.io.stack.array.ArrayDrafts;
import org.meshj.io.stack.dicom.DicomDraft;
import org.meshj.io.stack.zarr.ZarrDrafts;

/** Small valid files for every parser of meshes, and of stacks but TIFF. Each is a file or folder of its own. */
public final class SoundFiles {
    private static final String CORNERS = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n";

    private SoundFiles() {}

    public static List<Path> in(Path folder) throws IOException {
        writeArrays(folder);
        writeZarr(folder);
        for (String syntax : List.of(DicomDraft.IMPLICIT, DicomDraft.BIG, DicomDraft.DEFLATED, DicomDraft.RLE)) {
            for (int z = 0; z < 3; z++) {
                DicomDraft slice = syntax.equals(DicomDraft.RLE) ? DicomDraft.inRuns(z) : DicomDraft.slice(z);
                write(folder.resolve("dicom " + syntax + "/" + z), slice.file(syntax));
            }
        }
        write(folder.resolve("enhanced.dcm"), DicomDraft.enhanced().file(DicomDraft.EXPLICIT));
        write(folder.resolve("jpeg.dcm"), DicomDraft.inJpeg(7).file(DicomDraft.JPEG));
        writeMeshes(folder);
        try (Stream<Path> all = Files.list(folder)) {
            return all.sorted().toList();
        }
    }

    private static void writeArrays(Path folder) throws IOException {
        byte[] voxels = bytes(SampleType.INT16, BIG_ENDIAN, VOXELS);
        ByteBuffer nifti = ArrayDrafts.nifti1(BIG_ENDIAN, 4).putShort(252, (short) 1);
        write(folder.resolve("first.nii"), nifti.array(), voxels);
        write(folder.resolve("second.nii"), ArrayDrafts.nifti2(BIG_ENDIAN, 4).array(), voxels);
        write(folder.resolve("packed.nii.gz"), pack("gzip", join(nifti.array(), voxels)));
        write(folder.resolve("map.mrc"), ArrayDrafts.mrc(BIG_ENDIAN, 1).array(), voxels);
        String nrrd = ArrayDrafts.NRRD + "type: short\nendian: big\nbyte skip: 0\nline skip: 0\n";
        write(
                folder.resolve("gzip.nrrd"),
                nrrd
                        + "space directions: (1,0,0) (0,1,0) (0,0,2)\nspace origin: (1,2,3)\n"
                        + "space units: \"mm\" \"mm\" \"um\"\nencoding: gzip\n\n",
                pack("gzip", voxels));
        write(folder.resolve("bzip2.nrrd"), nrrd + "encoding: bzip2\n\n", pack("bzip2", voxels));
        write(
                folder.resolve("text.nrrd"),
                nrrd + "spacings: 1 2 3\naxis mins: 0 0 0\nencoding: text\n\n",
                "12 ".repeat(VOXELS));
        write(folder.resolve("layers.seg.nrrd"), ArrayDrafts.layeredSegments(25));
        byte[] zlib = pack("zlib", voxels);
        write(
                folder.resolve("zlib.mha"),
                ArrayDrafts.META + "ElementType = MET_SHORT\nCompressedData = True\nCompressedDataSize = " + zlib.length
                        + "\nHeaderSize = 0\nElementSpacing = 1 2 3\n"
                        + "TransformMatrix = 0 1 0 1 0 0 0 0 1\nElementDataFile = LOCAL\n",
                zlib);
    }

    private static void writeZarr(Path folder) throws IOException {
        ZarrDrafts.plain(folder.resolve("two.zarr/0"), SampleType.UINT16, BIG_ENDIAN, "gzip", true, ".");
        write(folder.resolve("two.zarr/.zattrs"), "{" + ZarrDrafts.MULTISCALES + "}");
        ZarrDrafts.sharded(folder.resolve("three.zarr"), false, 2);
        for (String chunk : List.of("blosclz-1", "lz4-2", "zlib-1", "zstd-0")) {
            write(
                    folder.resolve(chunk + ".zarr/.zarray"),
                    ZarrDrafts.json("{'shape': [2, 9], 'chunks': [1, 70003], 'dtype': '<u2', 'order': 'C', "
                            + "'compressor': {'id': 'blosc'}}"));
            write(folder.resolve(chunk + ".zarr/0.0"), resource("codec/" + chunk + ".blosc"));
        }
    }

    private static void writeMeshes(Path folder) throws IOException {
        for (String name : List.of("hexahedra.vtu", "quadratic.msh", "surface.ply", "surface.obj", "seven.stl")) {
            write(folder.resolve(name), resource("mesh/read/" + name));
        }
        write(folder.resolve("polygons.off"), "4 2 0\n" + CORNERS + "4 0 1 2 3\n5 3 1 0 2 1\n");
        write(
                folder.resolve("text.stl"),
                "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n"
                        + "endloop\nendfacet\nendsolid\n");
        write(
                folder.resolve("partitions.msh"),
                "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Entities\n0 0 0 1\n4 0 0 0 1 1 1 1 7 0\n$EndEntities\n"
                        + "$PartitionedEntities\n2\n1\n9 1\n0 0 0 1\n5 3 4 1 1 0 0 0 1 1 1 1 7 0\n"
                        + "$EndPartitionedEntities\n"
                        + "$Nodes\n1 4 1 4\n3 5 0 4\n1 2 3 4\n" + CORNERS + "$EndNodes\n"
                        + "$Elements\n2 2 1 2\n3 5 4 1\n1 1 2 3 4\n3 9 4 1\n2 1 2 3 4\n$EndElements\n");
        byte[] points = pack("zlib", new byte[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1});
        write(
                folder.resolve("appended.vtu"),
                """
                <VTKFile type="UnstructuredGrid" compressor="vtkZLibDataCompressor"><UnstructuredGrid>
                <Piece NumberOfPoints="4" NumberOfCells="1">
                <Points><DataArray type="Int8" format="appended" offset="0"/></Points>
                <Cells><DataArray Name="connectivity" format="ascii">0 1 2 3</DataArray>
                <DataArray Name="offsets" format="ascii">4</DataArray>
                <DataArray Name="types" format="ascii">10</DataArray>
                </Cells></Piece></UnstructuredGrid><AppendedData encoding="raw">_""",
                bytes(SampleType.INT32, LITTLE_ENDIAN, IntStream.of(1, 12, 0, points.length)),
                points,
                "</AppendedData></VTKFile>");
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = SoundFiles.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}
