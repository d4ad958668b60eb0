package org.meshj;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.meshj.task.Internal;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/**
 * Writes a release's baseline for japicmp: a jar of the documented classes with their public signatures and no code.
 *
 * <p>The arguments are the release's {@code api.txt}, its class directory and the output jar.
 */
public final class ApiSignatures {
    /** A fixed timestamp makes the jar reproducible. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private ApiSignatures() {}

    public static void main(String[] arguments) throws IOException {
        List<String> classNames = Files.readAllLines(Path.of(arguments[0])).stream()
                .filter(line -> !line.startsWith(" "))
                .map(line -> line.replace('.', '/'))
                .toList();
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[2])))) {
            for (String className : classNames) {
                ZipEntry entry = new ZipEntry(className + ".class");
                entry.setTimeLocal(ENTRY_TIME);
                jar.putNextEntry(entry);
                jar.write(stripClass(Files.readAllBytes(Path.of(arguments[1], entry.getName())), classNames));
            }
        }
    }

    private static byte[] stripClass(byte[] classFile, List<String> documentedClassNames) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        type.fields.removeIf(field -> !isDocumented(field.access, field.visibleAnnotations));
        type.methods.removeIf(method -> !isDocumented(method.access, method.visibleAnnotations));
        type.interfaces.removeIf(name -> name.startsWith("org/meshj/") && !documentedClassNames.contains(name));
        type.innerClasses.clear();
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }

    private static boolean isDocumented(int access, List<AnnotationNode> annotations) {
        boolean isInternal = annotations != null
                && annotations.stream()
                        .anyMatch(annotation -> annotation.desc.equals(Type.getDescriptor(Internal.class)));
        return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_SYNTHETIC)) == Opcodes.ACC_PUBLIC && !isInternal;
    }
}
