package org.meshj.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meshj.io.mesh.read.MeshReader;
import org.meshj.io.stack.CountingStack;
import org.meshj.io.stack.StoredStack;
import org.meshj.task.InputException;
import org.meshj.testing.Stacks;

/** Damages a mesh or stack in seeded ways, and reads it each time. */
public final class FileMutations {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final List<String> WORDS = List.of(
            "0",
            "1",
            "-1",
            "-2",
            "7",
            "65536",
            "2147483647",
            "4294967297",
            "9223372036854775807",
            "999999999999999999",
            "1e308",
            "1e999",
            "nan",
            "0.5",
            "",
            "null",
            "[]");
    private static final int[] INTEGERS = {
        0, 1, -1, 255, 0x7fff, 0x8000, 1 << 24, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7fc00000, 0x7f800000
    };

    private final Path path;
    private final List<Path> files;

    /** A file, or a folder of which any file may be damaged. */
    public FileMutations(Path path) throws IOException {
        this.path = path;
        try (Stream<Path> all = Files.walk(path)) {
            files = all.filter(Files::isRegularFile).sorted().toList();
        }
        read();
    }

    /** Returns whether it was refused, and throws for anything but a result or one line that names the file. */
    public boolean isRefused(long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Path file = files.get(random.nextInt(files.size()));
        byte[] sound = Files.readAllBytes(file);
        byte[] damaged = sound;
        for (int i = random.nextInt(3); i >= 0 && damaged.length > 0; i--) {
            damaged = mutate(damaged, random);
        }
        try {
            Files.write(file, damaged);
            read();
            return false;
        } catch (InputException refusal) {
            assertThat(refusal.getMessage())
                    .as("seed " + seed)
                    .contains(path.getFileName().toString())
                    .doesNotContain("\n", "Exception", "(null)")
                    .endsWith(".");
            return true;
        } catch (RuntimeException | Error bug) {
            throw new AssertionError(path.getFileName() + " with seed " + seed, bug);
        } finally {
            Files.write(file, sound);
        }
    }

    /** A Zarr may rightly claim any number of slices, so the first and last few stand for all. */
    private void read() {
        if (path.toString().matches(".*\\.(vtu|msh|ply|obj|stl|off)")) {
            MeshReader.read(path, Stacks.task());
            return;
        }
        StoredStack stack = CountingStack.open(path);
        byte[] slice = stack.allocateSlice();
        for (int i = 0; i < Math.min(3, stack.size('z')); i++) {
            stack.readSlice(i, 0, 0, slice);
        }
        stack.readSlice(stack.size('z') - 1, stack.size('c') - 1, stack.size('t') - 1, slice);
    }

    private static byte[] mutate(byte[] sound, SplittableRandom random) {
        byte[] bytes = sound.clone();
        // Headers come first.
        int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(256, bytes.length));
        byte[] before = Arrays.copyOf(bytes, at);
        switch (random.nextInt(8)) {
            case 0:
                return before;
            case 1:
                return CountingStack.join(
                        before,
                        Arrays.copyOfRange(
                                bytes,
                                random.nextInt(Math.max(0, at - 40), Math.min(bytes.length, at + 40)),
                                bytes.length));
            case 2:
            case 3:
                Matcher number = NUMBER.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
                return !number.find(at)
                        ? bytes
                        : CountingStack.join(
                                Arrays.copyOf(bytes, number.start()),
                                WORDS.get(random.nextInt(WORDS.size())),
                                Arrays.copyOfRange(bytes, number.end(), bytes.length));
            case 4:
            case 5:
                if (at + Integer.BYTES <= bytes.length) {
                    ByteBuffer.wrap(bytes)
                            .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                            .putInt(at & ~1, INTEGERS[random.nextInt(INTEGERS.length)]);
                }
                return bytes;
            default:
                bytes[at] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
                return bytes;
        }
    }
}
