package org.meshj.io.stack.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.meshj.io.FormatErrors;
import org.meshj.io.json.JsonValue;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.chunked.ChunkedSliceReader;
import org.meshj.task.Numbers;

/** The numeric datasets of three or more dimensions in a file, as ilastik, PlantSeg and h5py write them. */
final class Hdf5Datasets {
    /** The voxel size in microns along z, y and x. */
    private static final String VOXEL_SIZE_ATTRIBUTE = "element_size_um";

    private Hdf5Datasets() {}

    static StoredStack.Builder open(HdfFile file, StackOptions options) {
        Path path = file.getFileAsPath();
        if (file.getChild("s00") instanceof Group && ((Group) file.getChild("s00")).getChild("resolutions") != null) {
            // Its datasets hold unsigned values as signed ones, and its calibration is in an XML file.
            throw FormatErrors.createUnsupportedError(path, "the HDF5 layout of BigDataViewer");
        }
        List<Dataset> datasets = new ArrayList<>();
        collectDatasets(file, new HashSet<>(), datasets);
        if (datasets.isEmpty()) {
            throw FormatErrors.createUnsupportedError(
                    path, "HDF5 without a numeric dataset of three or more dimensions");
        }
        datasets.sort(Comparator.comparing(Dataset::getPath));
        Dataset dataset = datasets.get(options.selectSeries(
                path, datasets.stream().map(Hdf5Datasets::describeDataset).collect(Collectors.toList())));
        options.selectResolution(path, 1);
        Hdf5Array array = new Hdf5Array(dataset);
        Axes axes = Axes.of(path, getAxisNames(dataset), array.shape, options);
        StoredStack.Builder stack = ChunkedSliceReader.createStack(path, array, axes);
        String[] sides = Hdf5Metadata.getElements(dataset, VOXEL_SIZE_ATTRIBUTE);
        return sides.length == 3
                ? stack.voxelSize(Numbers.parse(sides[2]), Numbers.parse(sides[1]), Numbers.parse(sides[0]), "micron")
                : stack;
    }

    /** Soft and external links are not followed, and hard links may form cycles. */
    private static void collectDatasets(Group group, Set<Long> visitedAddresses, List<Dataset> datasets) {
        for (Node node : group) {
            if (node.isLink() || !visitedAddresses.add(node.getAddress())) {
                continue;
            }
            if (node instanceof Group) {
                collectDatasets((Group) node, visitedAddresses, datasets);
            } else if (node instanceof Dataset && isStack((Dataset) node)) {
                datasets.add((Dataset) node);
            }
        }
    }

    private static boolean isStack(Dataset dataset) {
        return Arrays.stream(dataset.getDimensions()).filter(size -> size > 1).count() >= 3
                && Hdf5Array.findType(dataset).isPresent();
    }

    private static String describeDataset(Dataset dataset) {
        return dataset.getPath().replaceAll("\\p{Cntrl}", "?") + " "
                + Axes.formatShape(
                        Arrays.stream(dataset.getDimensions()).asLongStream().toArray());
    }

    /** Returns a letter per dimension, slowest first. Without labels, the last two of a size above 1 are y and x. */
    private static String getAxisNames(Dataset dataset) {
        int[] shape = dataset.getDimensions();
        String labels = readAxisLabels(dataset).stream()
                .map(label -> label.toLowerCase(Locale.ROOT))
                .map(label -> label.matches("[xyzct]|time|channels?") ? label.substring(0, 1) : "?")
                .collect(Collectors.joining());
        if (labels.length() == shape.length && labels.matches("(?=.*x)(?=.*y)(?!.*([xyzt]).*\\1).*")) {
            return labels;
        }
        char[] names = new char[shape.length];
        int namedCount = 0;
        for (int d = shape.length - 1; d >= 0; d--) {
            names[d] = shape[d] > 1 && namedCount < 2 ? "xy".charAt(namedCount++) : '?';
        }
        return new String(names);
    }

    /** Returns the keys of the JSON attribute "axistags" of ilastik, or else the dimension labels of HDF5. */
    private static List<String> readAxisLabels(Dataset dataset) {
        String axisTags = Hdf5Metadata.getText(dataset, "axistags");
        if (!axisTags.startsWith("{")) {
            return Arrays.asList(Hdf5Metadata.getElements(dataset, "DIMENSION_LABELS"));
        }
        return JsonValue.parse(dataset.getFileAsPath(), axisTags).get("axes").toList().stream()
                .map(axis -> axis.get("key").toText())
                .collect(Collectors.toList());
    }
}
