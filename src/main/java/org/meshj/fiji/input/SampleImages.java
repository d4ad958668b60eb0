package org.meshj.fiji.input;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.commons.io.IOUtils;

/** The stacks of {@code test-images/}, which the jar carries. */
public final class SampleImages {
    private static final int ZOOM_STEPS = 3;

    private SampleImages() {}

    public static ImagePlus open(String fileName) {
        try (InputStream in = SampleImages.class.getResourceAsStream("/test-images/" + fileName)) {
            ImagePlus image = in == null ? null : new Opener().deserialize(IOUtils.toByteArray(in));
            if (image == null) {
                throw new IllegalStateException("The jar has no sample " + fileName);
            }
            image.setTitle(fileName);
            return image;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** At its middle slice, and large enough to see. */
    public static void show(String fileName) {
        ImagePlus image = open(fileName);
        image.setPosition(1, (image.getNSlices() + 1) / 2, 1);
        image.show();
        for (int step = 0; step < ZOOM_STEPS && image.getCanvas() != null; step++) {
            image.getCanvas().zoomIn(0, 0);
        }
    }
}
