package org.meshj.io.stack.tiff;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshj.io.stack.tiff.container.TiffPage;

/** The shape of the array, and perhaps its axes, that tifffile writes on the first page of each series. */
final class TifffileHeader {
    private static final Pattern SHAPE =
            Pattern.compile("^(?:shape=\\(|\\{.*?\"shape\":\\s*\\[)([\\d,\\s]+)[)\\]]", Pattern.DOTALL);
    private static final Pattern AXES = Pattern.compile("\"axes\":\\s*\"(\\w+)\"");

    private final long[] shape;
    private final String text;

    private TifffileHeader(long[] shape, String text) {
        this.shape = shape;
        this.text = text;
    }

    static @Nullable TifffileHeader of(List<String> descriptions) {
        for (String text : descriptions) {
            Matcher found = SHAPE.matcher(text);
            if (found.find()) {
                long[] shape = Pattern.compile("[,\\s]+")
                        .splitAsStream(found.group(1))
                        .filter(size -> !size.isEmpty())
                        .mapToLong(Long::parseLong)
                        .toArray();
                return new TifffileHeader(shape, text);
            }
        }
        return null;
    }

    /** 0 if the shape does not end in that of the page, as after another program has cropped the image. */
    long countPages(TiffPage page) {
        String names = namesFrom(page);
        return names.isEmpty() ? 0 : (long) (TiffSeries.countSamples(shape) / TiffSeries.countSamples(page.getShape()));
    }

    /** Whether only the first page is listed. */
    boolean isTruncated() {
        return text.contains("\"truncated\": true");
    }

    TiffSeries createSeries(List<TiffPage> pages) {
        Matcher axes = AXES.matcher(text);
        boolean isNamed = axes.find()
                && axes.group(1).length() == shape.length
                && axes.group(1).matches("(?i)(?=.*x)(?=.*y).*");
        return new TiffSeries(pages, isNamed ? axes.group(1).toLowerCase(Locale.ROOT) : namesFrom(pages.get(0)), shape);
    }

    /** The last dimensions are the page's. Empty if they are not. */
    private String namesFrom(TiffPage page) {
        char[] names = new char[shape.length];
        Arrays.fill(names, '?');
        long[] own = page.getShape();
        int d = shape.length - 1;
        for (int k = own.length - 1; k >= 0; k--) {
            while (own[k] > 1 && d >= 0 && shape[d] == 1) {
                d--;
            }
            if (d >= 0 && shape[d] == own[k] && (own[k] > 1 || "xy".indexOf(TiffPage.AXES.charAt(k)) >= 0)) {
                names[d--] = TiffPage.AXES.charAt(k);
            } else if (own[k] > 1) {
                return "";
            }
        }
        // tifffile takes an array of three or four slices for the colours of one.
        return new String(names).replaceFirst("^syx$", "?yx");
    }
}
