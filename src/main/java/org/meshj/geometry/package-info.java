/** Geometry and combinatorics that know nothing of images or meshes. */
package org.meshj.geometry;
