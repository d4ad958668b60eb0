package org.meshj.io.stack.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.meshj.image.LengthUnits;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.chunked.ChunkLayout;
import org.meshj.io.stack.chunked.ChunkedArray;
import org.meshj.io.stack.chunked.ChunkedSliceReader;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/**
 * One resolution level of an Imaris 5 file, as an array with the axes t, c, z, y and x. The file has a dataset for each
 * time point and channel, which is padded to whole chunks.
 */
final class ImarisImage implements ChunkedArray {
    private static final String LEVEL_PREFIX = "ResolutionLevel ";

    private final Path path;
    private final String levelPath;
    private final Hdf5Array firstArray;
    private final ChunkLayout layout;

    /** By dataset path. A chunk index is read when its first chunk is needed. */
    private final Map<String, Hdf5Array> arrays = new ConcurrentHashMap<>();

    private ImarisImage(HdfFile file, int level) {
        path = file.getFileAsPath();
        levelPath = "/DataSet/" + LEVEL_PREFIX + level;
        firstArray = new Hdf5Array(file.getDatasetByPath(getDatasetPath(0, 0)));
        arrays.put(getDatasetPath(0, 0), firstArray);
        ChunkLayout first = firstArray.getLayout();
        layout = new ChunkLayout(
                path, first.type, first.order, first.fillValue, ArrayUtils.insert(0, first.shape, 1, 1));
    }

    static boolean isImaris(HdfFile file) {
        Node levels = file.getChild("DataSet");
        return levels instanceof Group && countChildren(levels, LEVEL_PREFIX) > 0;
    }

    static StoredStack.Builder open(HdfFile file, StackOptions options) {
        Path path = file.getFileAsPath();
        options.selectSeries(path, Collections.singletonList(""));
        int level = options.selectResolution(path, countChildren(file.getChild("DataSet"), LEVEL_PREFIX));
        ImarisImage image = new ImarisImage(file, level);
        Node channel = file.getDatasetByPath(image.getDatasetPath(0, 0)).getParent();
        Node info = file.getByPath("/DataSetInfo/Image");
        long[] shape = {
            countChildren(file.getByPath(image.levelPath), "TimePoint "),
            countChildren(channel.getParent(), "Channel "),
            0,
            0,
            0
        };
        for (int d = 0; d < 3; d++) {
            String axis = "ZYX".substring(d, d + 1);
            long paddedSize = image.firstArray.shape[d];
            double defaultSize = level == 0 ? getNumber(info, axis, (double) paddedSize) : (double) paddedSize;
            shape[2 + d] = (long) getNumber(channel, "ImageSize" + axis, defaultSize);
            if (shape[2 + d] > paddedSize) {
                throw FormatErrors.createDamagedError(path, "its ImageSize" + axis + " exceeds its data");
            }
        }
        Axes axes = Axes.of(path, "tczyx", shape, options);
        if (axes.getDimension('x') != 4 || axes.getDimension('y') != 3) {
            throw new InputException("The last two axes of " + path + " are y and x. Leave out the key axes.");
        }
        StoredStack.Builder stack = ChunkedSliceReader.createStack(path, image, axes);
        calibrate(stack, axes, info);
        return stack;
    }

    @Override
    public ChunkLayout getLayout() {
        return layout;
    }

    @Override
    public byte @Nullable [] readChunk(long[] voxel) throws IOException {
        return arrays.computeIfAbsent(getDatasetPath(voxel[0], voxel[1]), this::openArray)
                .readChunk(Arrays.copyOfRange(voxel, 2, voxel.length));
    }

    private Hdf5Array openArray(String datasetPath) {
        Hdf5Array array = Hdf5Metadata.read(path, file -> new Hdf5Array(file.getDatasetByPath(datasetPath)));
        if (array.getLayout().type != layout.type
                || array.getLayout().order != layout.order
                || !Arrays.equals(array.shape, firstArray.shape)
                || !Arrays.equals(array.getLayout().shape, firstArray.getLayout().shape)) {
            throw FormatErrors.createUnsupportedError(path, "channels or time points that differ in type or shape");
        }
        return array;
    }

    private String getDatasetPath(long timePoint, long channel) {
        return levelPath + "/TimePoint " + timePoint + "/Channel " + channel + "/Data";
    }

    /** The extents are the outer faces of the voxels, in stage coordinates, and are the same for all levels. */
    private static void calibrate(StoredStack.Builder stack, Axes axes, Node info) {
        double[] sides = new double[3];
        double[] affine = new double[12];
        for (int axis = 0; axis < 3; axis++) {
            double min = getNumber(info, "ExtMin" + axis, Double.NaN);
            double step = (getNumber(info, "ExtMax" + axis, Double.NaN) - min) / axes.size("xyz".charAt(axis));
            sides[axis] = Double.isFinite(step) ? Numbers.round(step, 12) : Double.NaN;
            affine[5 * axis] = sides[axis];
            affine[4 * axis + 3] = min + sides[axis] / 2;
        }
        // A micro sign in Latin-1 is decoded as the replacement character.
        String unit = Hdf5Metadata.getText(info, "Unit").replace('\ufffd', 'u');
        stack.voxelSize(sides[0], sides[1], sides[2], unit.isEmpty() ? "micron" : LengthUnits.getCanonicalName(unit));
        if (Arrays.stream(sides).allMatch(side -> Math.abs(side) > 0)) {
            stack.affine(affine, false);
        }
    }

    private static double getNumber(Node node, String attribute, double defaultValue) {
        String text = Hdf5Metadata.getText(node, attribute);
        return text.isEmpty() ? defaultValue : Numbers.parse(text);
    }

    private static int countChildren(Node group, String prefix) {
        return (int) ((Group) group)
                .getChildren().keySet().stream()
                        .filter(name -> name.startsWith(prefix))
                        .count();
    }
}
