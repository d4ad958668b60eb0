/** The surface net of a label image: its nodes, quads and their construction from the voxels. */
package org.meshj.extract.walls.net;
