/** Meshes as flat arrays of primitives. */
package org.meshj.mesh;
