package org.meshj.fiji.keys;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.pipeline.solid.SegmentationMode;
import org.meshj.task.ValueParser;

/** The fields of a command's keys, and which of them matter for the image, its kind and the method. */
final class KeyForm {
    private final Map<String, KeyField> fields = new LinkedHashMap<>();

    /** What kind=auto stands for, once that is known. */
    private String detectedKind = "auto";

    /** The same for segmentation=auto. */
    private SegmentationMode detectedSegmentation = SegmentationMode.AUTO;

    KeyForm(Keys keys, @Nullable ImagePlus image, List<String> meshNames, Runnable onChange) {
        for (Key key : keys.getAll()) {
            if (suits(key, image)) {
                String unit = key.presentation.hasAttribute(Key.LENGTH) && image != null
                        ? " (" + image.getCalibration().getUnit() + ")"
                        : "";
                List<String> offers = offers(key, image, meshNames);
                KeyField field =
                        new KeyField(key, key.presentation.label + unit, key.presentation.choices, offers, onChange);
                field.setText(key.presentation.hasAttribute(Key.WORKSPACE_MESH) ? offers.get(0) : key.defaultText);
                fields.put(key.name, field);
            }
        }
    }

    Collection<KeyField> getFields() {
        return fields.values();
    }

    Optional<KeyField> findField(String name) {
        return Optional.ofNullable(fields.get(name));
    }

    void setDetected(String kind, SegmentationMode segmentation) {
        detectedSegmentation = segmentation;
        detectedKind = kind;
    }

    /** What the command gets. A field that is hidden has no say. */
    String getValue(Key key) {
        return findField(key.name)
                .filter(this::isApplicable)
                .map(KeyField::getText)
                .orElse(key.defaultText);
    }

    /** As a macro has them, for the keys that are not at their default. */
    List<String> toArguments() {
        return getFields().stream()
                .filter(field -> !getValue(field.key).equals(field.key.defaultText))
                .map(field -> field.key.name + "=" + field.getText())
                .collect(Collectors.toList());
    }

    /** Sets the keys of a starting point, and gives those of the other starting points their defaults. */
    void applyPreset(String words, Collection<String> allStartingPoints) {
        allStartingPoints.stream()
                .flatMap(other -> MacroOptions.split(other).stream())
                .forEach(word ->
                        findField(word.split("=", 2)[0]).ifPresent(field -> field.setText(field.key.defaultText)));
        MacroOptions.split(words).stream().map(word -> word.split("=", 2)).forEach(pair -> findField(pair[0])
                .ifPresent(field -> field.setText(pair[1])));
    }

    boolean isApplicable(KeyField field) {
        Key key = field.key;
        String kind = getText("kind").equals("auto") ? detectedKind : getText("kind");
        return key.presentation.appliesTo.test(getText("method"))
                && (!key.presentation.hasAttribute(Key.KIND)
                        || kind.equals("auto")
                        || key.presentation.getAttribute(Key.KIND).equals(kind))
                && appliesToSegmentation(key.name);
    }

    /** An isovalue can be typed whenever the choice is auto, since it makes that choice. */
    private boolean appliesToSegmentation(String name) {
        SegmentationMode given =
                ValueParser.parseChoice("segmentation", getText("segmentation"), SegmentationMode.class);
        boolean isLocal = ValueParser.normalise(getText("iso")).equals("local");
        boolean hasIsovalue = !ValueParser.isAuto(getText("iso")) || !ValueParser.isAuto(getText("upper"));
        if (given == SegmentationMode.AUTO && (name.equals("iso") || (name.equals("upper") && !isLocal))) {
            return true;
        }
        // The field for seeds is hidden until the mode is membranes, so it implies nothing.
        SegmentationMode mode = given.resolve(isLocal, false, hasIsovalue);
        return !(mode == SegmentationMode.AUTO ? detectedSegmentation : mode).ignoresKey(name);
    }

    String getText(String name) {
        return findField(name).map(KeyField::getText).orElse("auto");
    }

    private static boolean suits(Key key, @Nullable ImagePlus image) {
        if (key.presentation.hasAttribute(Key.FILE_OPTION)) {
            return image == null;
        }
        return !key.presentation.hasAttribute(Key.AXIS)
                || image == null
                || (key.presentation.getAttribute(Key.AXIS).equals("c")
                        ? channelsOf(image) > 1
                        : image.getNFrames() > 1);
    }

    private static List<String> offers(Key key, @Nullable ImagePlus image, List<String> meshNames) {
        List<String> offers = new ArrayList<>(key.presentation.getSuggestions());
        if (key.presentation.hasAttribute(Key.WORKSPACE_MESH)) {
            offers.addAll(meshNames);
            Collections.reverse(offers);
            offers.add(key.defaultText);
        } else if (key.presentation.hasAttribute(Key.OTHER_MESH) || key.presentation.hasAttribute(Key.OPEN_IMAGE)) {
            if (!offers.contains(key.defaultText)) {
                offers.add(0, key.defaultText);
            }
            offers.addAll(
                    key.presentation.hasAttribute(Key.OTHER_MESH)
                            ? meshNames
                            : Arrays.asList(WindowManager.getImageTitles()));
        } else if (image != null
                && key.presentation.hasAttribute(Key.AXIS)
                && key.presentation.getAttribute(Key.AXIS).equals("c")) {
            offers.add(key.defaultText);
            IntStream.rangeClosed(1, channelsOf(image)).forEach(channel -> offers.add(Integer.toString(channel)));
        }
        return offers;
    }

    private static int channelsOf(ImagePlus image) {
        return image.isRGB() ? 3 : image.getNChannels();
    }
}
