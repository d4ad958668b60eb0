package org.meshj.fiji.input;

import ij.ImagePlus;
import java.io.File;
import org.jspecify.annotations.Nullable;
import org.meshj.io.AtomicFiles;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.pipeline.WorldFrame;
import org.meshj.task.Heap;
import org.meshj.task.InputException;

/** Opens a file or folder as an ImagePlus: with MeshJ's readers, else with ImageJ's, else with Fiji's importers. */
public final class ImageFiles {
    /** Properties of an opened image: what the user should be warned of, and that it has no step along z. */
    static final String WARNINGS = "MeshJ warnings";

    static final String LACKS_DEPTH = "MeshJ lacks depth";

    /** Its {@link WorldFrame}, and the options with which it was opened. */
    static final String WORLD = "MeshJ world";

    static final String OPENED_WITH = "MeshJ opened with";

    private ImageFiles() {}

    public static ImagePlus open(String path) {
        return open(path, StackOptions.AUTO);
    }

    /** A stack that would take much of the heap is read slice by slice, whenever it is needed. */
    public static ImagePlus open(String path, StackOptions options) {
        return open(path, options, true);
    }

    /** Always so, if the format allows it. */
    public static ImagePlus openVirtual(String path, StackOptions options) {
        return open(path, options, false);
    }

    /** To be looked at. */
    public static ImagePlus openForDisplay(String path, StackOptions options) {
        return FileStack.prepareForDisplay(open(path, options));
    }

    /** Throws unless the options are the defaults, or those with which the image was opened. */
    public static void requireOpenedWith(ImagePlus image, StackOptions options) {
        if (!options.formatKeys().isEmpty()
                && !options.formatKeys().equals(getOpenOptions(image).formatKeys())) {
            throw new InputException("\"" + image.getTitle() + "\" is open already, so it is too late for"
                    + options.formatKeys() + ". Give that to Plugins > MeshJ > Open Stack.");
        }
    }

    static StackOptions getOpenOptions(ImagePlus image) {
        Object options = image.getProperty(OPENED_WITH);
        return options instanceof StackOptions ? (StackOptions) options : StackOptions.AUTO;
    }

    /** An image that was made from another lies where that does. */
    public static void copyWorldFrame(ImagePlus from, ImagePlus to) {
        to.setProperty(WORLD, from.getProperty(WORLD));
        to.getCalibration().setInvertY(from.getCalibration().getInvertY());
    }

    private static ImagePlus open(String path, StackOptions options, boolean mayKeep) {
        StackFile file = new StackFile(AtomicFiles.parsePath("image", path), options);
        ImagePlus image;
        try {
            image = FileStack.createImage(StackFormats.open(file), mayKeep);
        } catch (InputException refusal) {
            image = FormatErrors.isUnsupported(refusal) ? openOther(file, mayKeep) : null;
            if (image == null) {
                throw refusal;
            }
        }
        image.setProperty(OPENED_WITH, options);
        return image;
    }

    private static @Nullable ImagePlus openOther(StackFile file, boolean mayKeep) {
        File path = file.getPath().toFile();
        double mostBytes = mayKeep ? Heap.getAvailableBytes() / 4 : 0;
        if (path.isDirectory() && StackFormats.isRecognised(file.getPath())) {
            // ImageJ would order the slices of DICOM by their names.
            return null;
        }
        boolean isKnown = StackFormats.isRecognised(file.getPath());
        boolean isPlain = path.isDirectory() || ImageJFormats.isSupported(path);
        ImagePlus image = isKnown || !isPlain
                ? FijiImporters.openWithBioFormats(file, (double) path.length() >= mostBytes)
                : null;
        if (image != null) {
            return image;
        } else if (path.isDirectory()) {
            image = ImageJFormats.openSlices(path, mostBytes);
        } else if (isPlain || (isKnown && FijiImporters.hasExtraFileTypesPlugin())) {
            image = ImageJFormats.decode(path);
        }
        // Of some TIFFs, ImageJ reads only the first page.
        if (image != null && isKnown && image.getStackSize() == 1) {
            return null;
        }
        if (image != null) {
            file.getOptions().requireDefaults(file.getPath());
        }
        return image;
    }
}
