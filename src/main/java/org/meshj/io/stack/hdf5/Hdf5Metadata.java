package org.meshj.io.stack.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.StringData;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meshj.io.FormatErrors;
import org.meshj.task.InputException;

/** Access to the metadata of a file through jHDF. */
final class Hdf5Metadata {
    private Hdf5Metadata() {}

    /** Applies the reader to the open file and closes it. Failures of jHDF become input exceptions. */
    static <T> T read(Path path, Function<HdfFile, T> reader) {
        try (HdfFile file = new HdfFile(path)) {
            long expectedLength = file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
            FormatErrors.requireInBounds(path, file.size(), 0, (double) expectedLength);
            return reader.apply(file);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // jHDF allocates and recurses by unchecked values of the file.
            InputException rejection = hasUnsupportedCause(e)
                    ? FormatErrors.createUnsupportedError(path, "an HDF5 feature such as a virtual dataset")
                    : FormatErrors.createDamagedError(path, "its HDF5 metadata is invalid");
            rejection.addSuppressed(e);
            throw rejection;
        }
    }

    /** Returns the concatenated elements of an attribute, since Imaris stores text as characters; empty if absent. */
    static String getText(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        if (attribute == null || attribute.isEmpty()) {
            return "";
        }
        String text = attribute.getDataType() instanceof StringData
                ? StandardCharsets.UTF_8
                        .decode(attribute.getBuffer().duplicate())
                        .toString()
                : String.join("", getElements(node, name));
        return text.replaceAll("\\p{Cntrl}", "").trim();
    }

    /** Returns the elements of a scalar or one-dimensional attribute as text; none if it is absent. */
    static String[] getElements(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        if (attribute == null || attribute.isEmpty()) {
            return new String[0];
        }
        Object data = attribute.getData();
        return data.getClass().isArray()
                ? IntStream.range(0, Array.getLength(data))
                        .mapToObj(i -> String.valueOf(Array.get(data, i)))
                        .toArray(String[]::new)
                : new String[] {data.toString()};
    }

    private static boolean hasUnsupportedCause(Throwable error) {
        Throwable cause = error.getCause();
        return error instanceof UnsupportedHdfException || (cause != null && hasUnsupportedCause(cause));
    }
}
