package org.meshj.io.stack.registry;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.StackFormat;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;

/** The formats that are known by their signatures, so that they can be named, and are not read. */
final class UnsupportedFormats implements StackFormat {
    @Override
    public boolean recognises(FileSignature signature) {
        return findFormatName(signature) != null;
    }

    @Override
    public StoredStack.Builder open(Path path, StackOptions options) throws IOException {
        throw FormatErrors.createUnsupportedError(path, "the format " + findFormatName(new FileSignature(path)));
    }

    private static @Nullable String findFormatName(FileSignature signature) {
        if (signature.hasMagic(0, "ZISRAWFILE")) {
            return "Zeiss CZI";
        } else if (signature.hasMagic(0, "\332\316\276\n")
                || (signature.hasMagic(4, "jP  ") && signature.getName().endsWith(".nd2"))) {
            return "Nikon ND2";
        }
        return signature.hasMagic(0, "p\0\0\0")
                        && (signature.hasMagic(8, "*") || signature.getName().endsWith(".lif"))
                ? "Leica LIF"
                : null;
    }
}
