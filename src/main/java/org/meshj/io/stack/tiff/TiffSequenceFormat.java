package org.meshj.io.stack.tiff;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.SliceFiles;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.tiff.container.TiffFile;
import org.meshj.io.stack.tiff.container.TiffPage;

/** A folder of TIFF files, one for each slice. Any folder that is of no other format is taken for one. */
public final class TiffSequenceFormat implements StackFormat {
    @Override
    public boolean recognises(FileSignature signature) {
        return signature.isDirectory();
    }

    @Override
    public StoredStack.Builder open(Path folder, StackOptions options) throws IOException {
        List<String> notes = new ArrayList<>();
        List<File> companions = SliceFiles.listEntries(folder.toFile()).stream()
                .filter(file -> file.getName().endsWith(".companion.ome"))
                .collect(Collectors.toList());
        if (companions.size() == 1) {
            return new OmeCompanionFormat().open(companions.get(0).toPath(), options);
        }
        OmeXml set = omeSetIn(folder);
        if (set != null) {
            try (TiffFile tiff = TiffFile.open(set.openFile)) {
                return TiffFormat.openOme(tiff, set, set.chooseImage(folder, options), options);
            }
        }
        List<File> files = SliceFiles.listSlices(folder.toFile(), notes);
        if (!files.stream().allMatch(TiffSequenceFormat::hasTiffName)) {
            throw FormatErrors.createUnsupportedError(folder, "slices of another format than TIFF");
        }
        List<Path> paths = files.stream().map(File::toPath).collect(Collectors.toList());
        if (new TiffFormat().listDataFiles(paths.get(0)).equals(paths)) {
            StoredStack.Builder acquisition = new TiffFormat().open(paths.get(0), options);
            notes.forEach(acquisition::note);
            return acquisition;
        }
        List<TiffPage> pages = new ArrayList<>();
        for (File file : files) {
            try (TiffFile tiff = TiffFile.open(file.toPath())) {
                TiffSeries slice = TiffFormat.findSeriesWithoutOme(tiff, StackOptions.AUTO, notes)
                        .get(0);
                pages.add(slice.getFirstPage());
                if (slice.hasSeveralLayers() || !slice.getFirstPage().isCompatibleWith(pages.get(0))) {
                    throw SliceFiles.createMismatchError(file, slice.hasSeveralLayers(), files.get(0));
                }
            }
        }
        options.requireSingleImage(folder);
        StoredStack.Builder stack = TiffSeries.ofPages(pages).open(folder, options);
        notes.forEach(stack::note);
        try (TiffFile first = TiffFile.open(files.get(0).toPath())) {
            OmeXml ome = OmeXml.of(first.first.getDescriptions(), first.getPath());
            TiffFormat.applyMetadata(stack, first.first, ome == null ? null : ome.images.get(0))
                    .applyTo(stack, new double[] {1, 1, 1});
        }
        return stack;
    }

    /** The OME header of the first TIFF, if it lists just the TIFFs of the folder: it knows their order best. */
    private static @Nullable OmeXml omeSetIn(Path folder) throws IOException {
        List<File> files = SliceFiles.listEntries(folder.toFile()).stream()
                .filter(TiffSequenceFormat::hasTiffName)
                .collect(Collectors.toList());
        if (files.size() < 2 || !TiffFile.isTiff(new FileSignature(files.get(0).toPath()))) {
            return null;
        }
        try (TiffFile first = TiffFile.open(files.get(0).toPath())) {
            OmeXml ome = OmeXml.of(first.first.getDescriptions(), first.getPath());
            Set<String> names = files.stream().map(File::getName).collect(Collectors.toSet());
            return ome != null && ome.getFileNames().equals(names) ? ome : null;
        }
    }

    private static boolean hasTiffName(File file) {
        return file.getName().matches("(?is).*\\.tiff?");
    }
}
