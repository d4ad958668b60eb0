package org.meshj.fiji.input;

import ij.IJ;
import ij.ImagePlus;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.StackFile;
import org.meshj.task.Heap;
import org.meshj.task.InputException;

/** Opens what MeshJ does not read with the importers that Fiji has, without their dialogs. */
final class FijiImporters {
    private FijiImporters() {}

    /** Through Bio-Formats, which is known only by name. Null if it is not installed or does not know the format. */
    static @Nullable ImagePlus openWithBioFormats(StackFile file, boolean isVirtual) {
        String path = file.getPath().toString();
        try {
            int series = file.getOptions().selectSeries(file.getPath(), seriesOf(path));
            file.getOptions().requireOnlySeries(file.getPath());
            Class<?> type = IJ.getClassLoader().loadClass("loci.plugins.in.ImporterOptions");
            Object options = type.getConstructor().newInstance();
            type.getMethod("setId", String.class).invoke(options, path);
            type.getMethod("setQuiet", boolean.class).invoke(options, true);
            type.getMethod("setVirtual", boolean.class).invoke(options, isVirtual);
            type.getMethod("clearSeries").invoke(options);
            type.getMethod("setSeriesOn", int.class, boolean.class).invoke(options, series, true);
            ImagePlus image = importImage(type, options);
            image.setTitle(file.getName());
            return image;
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof OutOfMemoryError) {
                throw Heap.createOutOfMemoryException((OutOfMemoryError) e.getCause());
            }
            if (String.valueOf(e.getCause()).startsWith("loci.formats.UnknownFormatException")) {
                return null;
            }
            throw new InputException(
                    "Bio-Formats cannot read " + path + " (" + e.getCause() + "). Check that it is whole.", e);
        } catch (ReflectiveOperationException | LinkageError notInstalled) {
            return null;
        }
    }

    /** Bio-Formats saves the options of every import as the defaults of its dialog, so the user's are restored. */
    private static ImagePlus importImage(Class<?> optionsType, Object options) throws ReflectiveOperationException {
        Object userOptions = optionsType.getConstructor().newInstance();
        optionsType.getMethod("loadOptions").invoke(userOptions);
        try {
            Class<?> importer = IJ.getClassLoader().loadClass("loci.plugins.BF");
            return ((ImagePlus[])
                            importer.getMethod("openImagePlus", optionsType).invoke(null, options))
                    [0];
        } finally {
            optionsType.getMethod("saveOptions").invoke(userOptions);
        }
    }

    /** Whether ImageJ has the plugin to which it hands the files that it does not know. */
    static boolean hasExtraFileTypesPlugin() {
        return IJ.getClassLoader().getResource("HandleExtraFileTypes.class") != null;
    }

    /** The size of each image in the file. */
    private static List<String> seriesOf(String path) throws ReflectiveOperationException {
        Class<?> type = IJ.getClassLoader().loadClass("loci.formats.ImageReader");
        Object reader = type.getConstructor().newInstance();
        try {
            type.getMethod("setId", String.class).invoke(reader, path);
            List<String> sizes = new ArrayList<>();
            for (int series = 0;
                    series < (Integer) type.getMethod("getSeriesCount").invoke(reader);
                    series++) {
                type.getMethod("setSeries", int.class).invoke(reader, series);
                long[] size = new long[3];
                for (int axis = 0; axis < 3; axis++) {
                    size[axis] = (Integer)
                            type.getMethod("getSize" + "ZYX".charAt(axis)).invoke(reader);
                }
                sizes.add(Axes.formatShape(size));
            }
            return sizes;
        } finally {
            type.getMethod("close").invoke(reader);
        }
    }
}
