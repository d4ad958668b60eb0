/**
 * Marching Windows, after Zhang and others, "Marching Windows: Scalable Mesh Generation for Volumetric Data with
 * Multiple Materials".
 *
 * <p>The image is cut into {@code LabelTiles}. In each of eight phases, a {@code WindowTask} turns the blocks of a
 * window into new blocks; {@code PartitionAssembly} then joins and measures them. A {@code WorkDirectory} holds all of
 * it. The background is meshed too, so that labels cannot pass through each other, and is left out at the end.
 */
package org.meshj.extract.windows;
