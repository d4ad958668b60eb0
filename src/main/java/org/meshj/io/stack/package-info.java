/**
 * Stacks as other programs store them, read without ImageJ.
 *
 * <p>{@code StackFormats} finds the {@link org.meshj.io.stack.StackFormat} by the file's content. The
 * format reads the header and holds it against the file's length; voxels are read later, a slice at a time, in the type
 * and byte order in which they are stored. No file stays open between two reads, so nothing needs closing.
 */
package org.meshj.io.stack;
