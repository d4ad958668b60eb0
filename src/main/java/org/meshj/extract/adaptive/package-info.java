/**
 * Adaptive multiresolution surfaces, after Gavriliu, Carranza, Breen and Barr, "Fast Extraction of Adaptive
 * Multiresolution Meshes with Guaranteed Properties from Volumetric Data".
 *
 * <p>A {@code Covering} of disks lies on a {@code CandidateGraph} of candidate vertices, and the mesh is the {@code
 * Dual} of its Voronoi cells. Every fault, of topology, distance or shape, has the same remedy: a disk is halved.
 * {@code TriangleShapeOptimizer} then mends the shapes that small disks cannot, each time by a {@code Fan} that
 * replaces a {@code Cavity}.
 */
package org.meshj.extract.adaptive;
