package org.meshj.cli;

import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.meshj.fiji.input.SampleImages;
import org.meshj.fiji.keys.MacroOptions;

/** The main job on the sample stacks. */
final class Demo {
    /** Those of the README's first picture. */
    static final String NUCLEI_KEYS = "colour=nearest_distance";

    private Demo() {}

    static void run(List<String> words) {
        String folder = (words.isEmpty() ? "meshj-demo" : words.get(0)) + File.separator;
        System.out.println("A raw confocal stack, to measured nuclei that are coloured by the gap to their nearest:");
        List<String> keys = MacroOptions.split(NUCLEI_KEYS);
        Collections.addAll(
                keys,
                "snapshot=" + folder + "nuclei.png",
                "save=" + folder + "nuclei.ply",
                "tables=" + folder + "nuclei");
        Verb.SURFACE.run(() -> SampleImages.open("nuclei.tif"), keys);
        System.out.println("\nTouching cells as labels, to surfaces with shared walls:");
        Verb.SURFACE.run(
                () -> SampleImages.open("cells.tif"),
                Arrays.asList("colour=volume", "save=" + folder + "cells.glb", "tables=" + folder + "cells"));
        System.out.println("\nThe same cells, to tetrahedra:");
        Verb.VOLUME.run(
                () -> SampleImages.open("cells.tif"),
                Arrays.asList(
                        "save=" + folder + "cells-volume.vtu",
                        "tables=" + folder + "cells-volume",
                        "snapshot=" + folder + "cells-volume.png",
                        "cut=y"));
    }
}
