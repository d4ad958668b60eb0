package org.meshj.io.stack.tiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.io.stack.tiff.container.TiffPage;

/**
 * The files of one ScanImage acquisition. With a limit on the frames per file, ScanImage appends a file index to the
 * acquisition number, as in {@code name_00003_00001.tif}, and a volume may continue in the next file.
 */
final class ScanImageFileSet {
    private static final Pattern PART_NAME = Pattern.compile("(?is)(.*\\d_)(\\d{3,9})(\\.tiff?)");

    private ScanImageFileSet() {}

    static boolean hasPartName(Path file) {
        return getIndex(file) > 0;
    }

    /** Returns the consecutively numbered files around {@code file}, in order; only that file if there is no limit. */
    static List<Path> listFiles(Path file, ScanImageHeader header) {
        List<Path> files = new ArrayList<>(Collections.singletonList(file));
        if (header.getPagesPerFile() > 0 && hasPartName(file)) {
            for (int index = getIndex(file) - 1; index > 0 && Files.isRegularFile(getPart(file, index)); index--) {
                files.add(0, getPart(file, index));
            }
            for (int index = getIndex(file) + 1; Files.isRegularFile(getPart(file, index)); index++) {
                files.add(getPart(file, index));
            }
        }
        return files;
    }

    /** Returns the pages of all files. {@code notes} receives a warning if the first or the last file is missing. */
    static List<TiffPage> readPages(TiffFile openFile, ScanImageHeader header, List<String> notes) throws IOException {
        if (header.getPagesPerFile() == 0) {
            return openFile.readPages();
        }
        List<Path> files = listFiles(openFile.getPath(), header);
        int firstIndex = getIndex(files.get(0));
        if (firstIndex > 1) {
            notes.add("The ScanImage acquisition is split into files, and "
                    + getPart(files.get(0), firstIndex - 1).getFileName()
                    + " is missing, so volumes may start at the wrong slice. Copy all files of the acquisition.");
        }
        List<TiffPage> pages = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            try (TiffFile part = TiffFile.open(files.get(i))) {
                List<TiffPage> partPages = part.readPages();
                pages.addAll(partPages);
                boolean isFull = partPages.size() >= header.getPagesPerFile();
                if (i + 1 < files.size() && !isFull) {
                    throw FormatErrors.createDamagedError(
                            part.getPath(),
                            "it has " + partPages.size() + " of the " + header.getPagesPerFile()
                                    + " pages that ScanImage writes before "
                                    + files.get(i + 1).getFileName());
                }
                if (i + 1 == files.size() && isFull && !endsAcquisition(part, partPages.get(partPages.size() - 1))) {
                    notes.add("The ScanImage acquisition may continue after "
                            + part.getPath().getFileName()
                            + ", but there is no next file. Copy all files of the acquisition, with their names.");
                }
            }
        }
        return pages;
    }

    private static boolean endsAcquisition(TiffFile file, TiffPage page) throws IOException {
        return file.readDirectory(page.position).getDescriptions().stream()
                .anyMatch(text -> text.matches("(?s).*endOfAcquisition(Mode)? *= *1.*"));
    }

    /** Returns the file index, from 1; 0 if the name has none. */
    private static int getIndex(Path file) {
        Matcher name = PART_NAME.matcher(file.toFile().getName());
        return name.matches() ? Integer.parseInt(name.group(2)) : 0;
    }

    /** Replaces the file index, keeping its number of digits. */
    private static Path getPart(Path file, int index) {
        Matcher name = PART_NAME.matcher(file.toFile().getName());
        String digits = StringUtils.leftPad(
                Integer.toString(index), name.replaceFirst("$2").length(), '0');
        return file.resolveSibling(name.replaceFirst("$1") + digits + name.replaceFirst("$3"));
    }
}
