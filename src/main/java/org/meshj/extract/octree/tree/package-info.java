/** The octree over a stack's lattice, with the Hermite data and the minimizers of its leaves. */
package org.meshj.extract.octree.tree;
