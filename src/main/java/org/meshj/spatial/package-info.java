/**
 * Spatial indexes and their queries, on flat arrays of points and triangles.
 *
 * <p>{@code Bvh} is the bounding volume hierarchy (BVH) for primitives of any size, and can be refitted as they move.
 * Its queries are {@code BvhProximitySearch}, {@code TriangleSearch} for closest points and lines, and {@code
 * SelfIntersectionSearch}. {@code UniformGrid} with {@code GridSearch} is faster for triangles that are no larger than
 * a voxel, and {@code SurfaceWalk} from a triangle that is already close to the query.
 */
package org.meshj.spatial;
