/**
 * Semi-regular surfaces, after Hormann, Labsik, Meister and Greiner, "Hierarchical Extraction of Iso-Surfaces with
 * Semi-Regular Meshes".
 *
 * <p>{@code BaseMeshBuilder} makes a base mesh, from the {@code DilationPyramid} where that has an object's topology.
 * {@code VertexFitting} moves it onto the isosurface, and {@code Quadrisection} refines it. Where that fails, {@code
 * ShellFitting} makes the base finer. {@code ShellGroups} runs those fits side by side.
 */
package org.meshj.extract.semiregular;
