package org.meshj.io.stack.dicom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.task.InputException;

/** A DICOM file, or a folder of them under any names. */
public final class DicomFormat implements StackFormat {
    /** So many files of a folder are looked at to tell what it is. */
    private static final int SAMPLED = 16;

    private static final String NAMED = "(?i).*\\.(dcm|dicom|ima)";

    /** A folder counts if its DICOM files are at least as many as its other pictures. */
    @Override
    public boolean recognises(FileSignature signature) throws IOException {
        if (!signature.isDirectory()) {
            return DicomParser.isDicom(signature) || signature.getName().matches(NAMED);
        }
        List<Path> files = filesIn(signature.getPath());
        int own = 0;
        int others = 0;
        for (int i = 0; i < Math.min(SAMPLED, files.size()); i++) {
            Path file = files.get((int) ((long) i * files.size() / Math.min(SAMPLED, files.size())));
            if (Files.isReadable(file) && DicomParser.isDicom(new FileSignature(file))) {
                own++;
            } else if (file.toString().matches("(?i).*\\.(tiff?|png|jpe?g|gif|bmp|pgm|fits?)")) {
                others++;
            }
        }
        return own > 0 && own >= others;
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        options.selectResolution(path, 1);
        List<DicomFrame> frames = new ArrayList<>();
        Map<Path, String> classOfOthers = new LinkedHashMap<>();
        for (Path file : Files.isDirectory(path) ? filesIn(path) : Collections.singletonList(path)) {
            FileSignature signature = new FileSignature(file);
            DicomParser parser = new DicomParser(file);
            boolean isDicom = DicomParser.isDicom(signature);
            List<DicomFrame> own = isDicom ? parser.readFrames(signature) : Collections.emptyList();
            frames.addAll(own);
            if (own.isEmpty()) {
                classOfOthers.put(file, classOf(parser.attributes));
            }
        }
        requireNoStumps(frames, classOfOthers);
        if (frames.isEmpty()) {
            throw new InputException(path + " is DICOM, but holds no image. Choose the folder that has the slices.");
        }
        List<String> notes = new ArrayList<>();
        List<DicomSeries> series = DicomSeries.groupFrames(frames, notes);
        List<String> names = series.stream().map(DicomSeries::getDescription).collect(Collectors.toList());
        StoredStack.Builder stack =
                series.get(options.selectSeries(path, names)).open(path, options);
        notes.forEach(stack::note);
        return stack;
    }

    /**
     * A file without pixels is the stump of a slice if it is of the slices' class, or has none and is named like them.
     */
    private static void requireNoStumps(List<DicomFrame> frames, Map<Path, String> classOfOthers) {
        Set<String> classes =
                frames.stream().map(frame -> classOf(frame.attributes)).collect(Collectors.toSet());
        Set<String> patterns =
                frames.stream().map(frame -> patternOf(frame.getFileName())).collect(Collectors.toSet());
        classOfOthers.forEach((file, sopClass) -> {
            String name = file.toFile().getName();
            if (sopClass.isEmpty()
                    ? name.matches(NAMED) || patterns.contains(patternOf(name))
                    : classes.contains(sopClass)) {
                throw FormatErrors.createDamagedError(file, "it holds no DICOM image");
            }
        });
    }

    private static String classOf(DicomAttributes attributes) {
        return attributes.getText(attributes.has(DicomTag.SOP_CLASS) ? DicomTag.SOP_CLASS : DicomTag.MEDIA_CLASS);
    }

    private static String patternOf(String name) {
        return name.replaceAll("\\d+", "0");
    }

    /** Without hidden ones, and with numbers in their order, for slices that have no other. */
    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> !file.toFile().getName().startsWith(".") && Files.isRegularFile(file))
                    .sorted(Comparator.comparingInt(
                                    (Path file) -> file.toString().length())
                            .thenComparing(Path::toString))
                    .collect(Collectors.toList());
        }
    }
}
