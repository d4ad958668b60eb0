package org.meshj.pipeline.solid;

/** The value of the key {@code kind}. {@code MeshJob} converts the Java API's {@code Kind} to it by name. */
public enum ImageKind {
    AUTO,
    GRAY,
    LABELS
}
