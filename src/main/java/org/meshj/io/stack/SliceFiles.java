package org.meshj.io.stack;

import java.io.File;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** Picks the slices of a stack from the files of a folder, in natural order. */
public final class SliceFiles {
    private static final Pattern SLICE = Pattern.compile("(?is)[^.].*\\.(tiff?|png|jpe?g|gif|bmp|pgm|dcm|fits)");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private SliceFiles() {}

    public static boolean hasImageName(File file) {
        return SLICE.matcher(file.getName()).matches();
    }

    /** The images whose names differ only in a number. The warnings get what the user should know of the choice. */
    public static List<File> listSlices(File directory, List<String> warnings) {
        List<File> images = listEntries(directory).stream()
                .filter(file -> !file.isDirectory() && hasImageName(file))
                .collect(Collectors.toList());
        if (images.isEmpty()) {
            throw new InputException(
                    "The folder " + directory + " holds no images. Give a stack, or a folder of its slices.");
        }
        List<List<File>> series = new ArrayList<>(images.stream()
                .collect(Collectors.groupingBy(
                        file -> DIGITS.matcher(file.getName().toLowerCase(Locale.ROOT))
                                .replaceAll("0")
                                .replaceFirst("\\.tiff$", ".tif"),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
        series.sort(Comparator.comparingInt(files -> -files.size()));
        List<File> slices = series.get(0);
        if (slices.size() == 1) {
            return images;
        }
        if (series.size() > 1 && 2 * series.get(1).size() > slices.size()) {
            throw new InputException("The folder " + directory + " holds two series, as of "
                    + slices.get(0).getName() + " and " + series.get(1).get(0).getName()
                    + ". Give each a folder of its own.");
        }
        if (series.size() > 1) {
            warnings.add("Left out " + Numbers.formatCount(images.size() - slices.size(), "image")
                    + " not named as the slices are, such as "
                    + series.get(1).get(0).getName() + ".");
        }
        checkNumbers(slices, directory, warnings);
        return slices;
    }

    /** Some number in the names must tell all slices apart, or the others count channels or frames. */
    private static void checkNumbers(List<File> slices, File directory, List<String> warnings) {
        List<double[]> numbers = slices.stream()
                .map(file -> Arrays.stream(file.getName().split("\\D+", -1))
                        .filter(digits -> !digits.isEmpty())
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .collect(Collectors.toList());
        for (int field = 0; field < numbers.get(0).length; field++) {
            int place = field;
            double[] values =
                    numbers.stream().mapToDouble(all -> all[place]).distinct().toArray();
            if (values.length == slices.size()) {
                IntStream.range(1, values.length)
                        .filter(i -> values[i] - values[i - 1] != 1
                                && 2 * values.length > values[values.length - 1] - values[0] + 2)
                        .limit(1)
                        .forEach(i -> warnings.add("A slice seems to be missing before "
                                + slices.get(i).getName() + "."));
                return;
            }
        }
        throw new InputException("More than one number changes in the names in " + directory
                + ", as for channels or frames. Give each stack a folder of its own, or open it in Fiji.");
    }

    /** For a slice that is a stack itself, or unlike the first. */
    public static InputException createMismatchError(File file, boolean isStack, File first) {
        return new InputException(file
                + (isStack
                        ? " is a stack, not a slice. Give its own path, or use batch for a folder of stacks."
                        : " is not of the same size and type as " + first.getName() + ". Move it out of the folder."));
    }

    /** Its files and folders that are not hidden, in natural order. */
    public static List<File> listEntries(File directory) {
        File[] files = directory.listFiles(file -> !file.getName().startsWith("."));
        if (files == null) {
            throw new InputException("There is no folder \"" + directory + "\" to read. Check the name.");
        }
        Arrays.sort(
                files,
                Comparator.comparing((File file) -> naturalKey(file.getName())).thenComparing(File::getName));
        return Arrays.asList(files);
    }

    /** Puts its length before each number, so that z2 sorts before z10. */
    private static String naturalKey(String name) {
        StringBuilder key = new StringBuilder();
        Matcher digits = DIGITS.matcher(name);
        int done = 0;
        while (digits.find()) {
            String number = new BigInteger(digits.group()).toString();
            key.append(name, done, digits.start())
                    .append((char) ('0' + number.length()))
                    .append(number);
            done = digits.end();
        }
        return key.append(name, done, name.length()).toString().toLowerCase(Locale.ROOT);
    }
}
