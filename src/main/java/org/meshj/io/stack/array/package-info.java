/**
 * The formats that store a header and one array: NIfTI, NRRD, MetaImage and MRC. Each format reads its header into an
 * {@code ArrayPayload}, which says where the samples are, and an {@link org.meshj.io.stack.array.ArrayGeometry}, which
 * says where they lie in the world.
 */
package org.meshj.io.stack.array;
