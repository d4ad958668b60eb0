/**
 * Surfaces of touching labels, after Gibson's constrained elastic surface nets.
 *
 * <p>Every voxel face between two labels is a quad, and every voxel corner on such a face a node, which may move within
 * the cube of the eight voxel centres around it. No quad can then reach a voxel centre, so none changes sides.
 * Smoothing and coarsening work on this one net; only at the end does each label get its own triangles.
 */
package org.meshj.extract.walls;
