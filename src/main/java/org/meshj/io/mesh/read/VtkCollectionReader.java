package org.meshj.io.mesh.read;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.meshj.io.AtomicFiles;
import org.meshj.io.XmlReaders;

/** VTK's lists of other files: a time series (.pvd), or the pieces of one grid (.pvtu). */
final class VtkCollectionReader {
    private VtkCollectionReader() {}

    /** Returns the listed files by their attribute frame, or else by time step. Files with neither have step 0. */
    static SortedMap<Double, List<Path>> readFileList(MeshTokenizer in) {
        SortedMap<Double, List<Path>> files = new TreeMap<>();
        try {
            in.hasToken();
            XMLStreamReader xml = XmlReaders.createReader(
                    StandardCharsets.UTF_8.decode(in.bytes.duplicate()).toString());
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().matches("DataSet|Piece")) {
                    String name = VtuArray.getAttribute(xml, xml.getLocalName().equals("Piece") ? "Source" : "file");
                    String frame = VtuArray.getAttribute(xml, "frame");
                    String time = frame.isEmpty() ? VtuArray.getAttribute(xml, "timestep") : frame;
                    files.computeIfAbsent(time.isEmpty() ? 0 : in.parseFinite(time), unused -> new ArrayList<>())
                            .add(in.path.resolveSibling(AtomicFiles.parsePath("file", name)));
                }
            }
        } catch (XMLStreamException e) {
            throw in.createFormatError(e);
        }
        if (files.isEmpty()) {
            throw in.createUnsupportedError("lists no files", "Check the file and its extension");
        }
        return files;
    }
}
