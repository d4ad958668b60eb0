/**
 * The fast path of the checks, for surfaces whose triangles follow the voxel lattice.
 *
 * <p>A certificate derives its evidence from the triangles and the image alone. It either proves a result for a whole
 * slab or proves nothing, in which case the BVH search of {@link org.meshj.verify.search} checks that slab.
 */
package org.meshj.verify.lattice;
