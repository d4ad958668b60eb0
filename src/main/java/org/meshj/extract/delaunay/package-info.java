/**
 * Delaunay refinement. {@code CreaseSampling} and {@code InterfaceSampling} sample the interfaces,
 * {@code CellRefinement} fills the labels, and {@code ThinFeatureRefinement} rescues what the sampling missed. Then the
 * {@code topology} package mends pieces, tunnels and cavities, and the {@code improve} package removes the slivers.
 *
 * <p>Unlike the paper's, the box never reaches beyond the image. Where an object touches the border, the
 * triangulation's hull is its cap, which is therefore flat and has sharp edges.
 */
package org.meshj.extract.delaunay;
