package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.TextDecoder;
import org.meshj.io.XmlReaders;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** What the header of an OME-TIFF says of its images. */
final class OmeXml {
    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");

    final List<OmeImage> images = new ArrayList<>();

    /** The file that the user has given. */
    final Path openFile;

    /** The file that holds this header: {@link #openFile} or its companion. */
    private Path headerFile;

    /** The UUID of {@link #openFile}. */
    private String uuid = "";

    /** The file with the whole header, if this is only a pointer to it. */
    private String companion = "";

    private OmeXml(String text, Path file) {
        openFile = file;
        headerFile = file;
        try {
            read(XmlReaders.createReader(text.substring(Math.max(0, text.indexOf('<')))));
        } catch (XMLStreamException e) {
            throw new InputException(
                    "The OME header of " + file + " cannot be read. Open it in Fiji and save it as a TIFF.", e);
        }
    }

    /** Null if none of the descriptions is OME's, or it lists no image. */
    static @Nullable OmeXml of(List<String> descriptions, Path file) throws IOException {
        OmeXml header = among(descriptions, file);
        if (header != null && header.images.isEmpty()) {
            Path companionFile = OmeFileSet.resolve(file, header.companion);
            String openUuid = header.uuid;
            header = Files.isRegularFile(companionFile) ? among(textsOf(companionFile), file) : null;
            if (header != null) {
                header.uuid = openUuid;
                header.headerFile = companionFile;
            }
        }
        return header == null || header.images.isEmpty() ? null : header;
    }

    /** Returns null if the file is not OME-XML or lists no image. */
    static @Nullable OmeXml readCompanion(Path file) throws IOException {
        return of(textsOf(file), file);
    }

    /** Returns a warning if the descriptions refer to a metadata file, for a file for which {@link #of} is null. */
    static List<String> checkCompanion(List<String> descriptions, Path file) {
        OmeXml header = among(descriptions, file);
        return header == null || header.companion.isEmpty()
                ? Collections.emptyList()
                : Collections.singletonList("The OME metadata file " + header.companion
                        + " is missing or invalid, so all pages were read as slices. Copy it too.");
    }

    OmeFileSet getFileSet() {
        return new OmeFileSet(
                openFile,
                uuid,
                headerFile,
                images.stream().flatMap(image -> image.runs.stream()).collect(Collectors.toList()));
    }

    /**
     * As {@link #chooseImage}, but without the key series a file that has planes of one image only selects that image.
     */
    OmeImage chooseImageOfOpenFile(StackOptions options) {
        OmeFileSet files = getFileSet();
        List<OmeImage> candidates = images.stream()
                .filter(image -> image.runs.isEmpty()
                        || image.runs.stream()
                                .anyMatch(run -> files.getPath(run).normalize().equals(openFile.normalize())))
                .collect(Collectors.toList());
        return candidates.size() == 1 && !options.hasSeries() ? candidates.get(0) : chooseImage(openFile, options);
    }

    OmeImage chooseImage(Path file, StackOptions options) {
        return images.get(options.selectSeries(
                file, images.stream().map(OmeImage::getDescription).collect(Collectors.toList())));
    }

    /** The pages of one of the images. The notes get what is doubtful about them. */
    TiffSeries createSeries(OmeImage image, TiffFile tiff, List<String> notes) throws IOException {
        long skipped = images.stream()
                .limit(images.indexOf(image))
                .mapToLong(earlier -> earlier.countPlanes(tiff.getFirstPage()))
                .sum();
        TiffSeries series = image.createSeries(tiff, getFileSet(), skipped);
        long alike = tiff.readPages().stream()
                .filter(page -> page.isCompatibleWith(series.getFirstPage()) && !page.isReduced())
                .count();
        if (images.size() == 1 && alike > series.pages.size()) {
            notes.add("Left out " + Numbers.formatCount(alike - series.pages.size(), "page")
                    + " that the OME header does not list.");
        }
        if (image.hasFoldedAxis) {
            notes.add("The OME header folds a further axis into z (ModuloAlongZ), so the slices may not be one stack.");
        }
        return series;
    }

    /** Of all the files that hold planes. */
    Set<String> getFileNames() {
        return images.stream()
                .flatMap(image -> image.runs.stream())
                .map(run -> run.getOrDefault("FileName", ""))
                .collect(Collectors.toSet());
    }

    private static @Nullable OmeXml among(List<String> descriptions, Path file) {
        return descriptions.stream()
                .filter(text ->
                        text.matches("(?s)\\W*<.*") && ROOT.matcher(text).find())
                .findFirst()
                .map(text -> new OmeXml(text, file))
                .orElse(null);
    }

    private static List<String> textsOf(Path companion) throws IOException {
        if (TiffFile.isTiff(new FileSignature(companion))) {
            try (TiffFile tiff = TiffFile.open(companion)) {
                return tiff.first.getDescriptions();
            }
        }
        FormatErrors.requireHeapCapacity(companion, (double) Files.size(companion));
        return Collections.singletonList(TextDecoder.decode(Files.readAllBytes(companion)));
    }

    private void read(XMLStreamReader xml) throws XMLStreamException {
        String name = "";
        Map<String, String> run = new HashMap<>();
        while (xml.hasNext()) {
            String element = xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "";
            if (element.equals("OME")) {
                uuid = attributes(xml).getOrDefault("UUID", "");
            } else if (element.equals("BinaryOnly")) {
                companion = attributes(xml).getOrDefault("MetadataFile", "");
            } else if (element.equals("Image")) {
                name = attributes(xml).getOrDefault("Name", "");
            } else if (element.equals("Pixels")) {
                images.add(new OmeImage(name, attributes(xml)));
            } else if (element.equals("TiffData") && !images.isEmpty()) {
                run = attributes(xml);
                images.get(images.size() - 1).runs.add(run);
            } else if (element.equals("UUID")) {
                run.putAll(attributes(xml));
                run.put("UUID", xml.getElementText().trim());
            } else if (element.equals("ModuloAlongZ")) {
                images.forEach(image -> image.hasFoldedAxis = true);
            }
        }
    }

    private static Map<String, String> attributes(XMLStreamReader xml) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(
                    xml.getAttributeLocalName(i), xml.getAttributeValue(i).trim());
        }
        return attributes;
    }
}
