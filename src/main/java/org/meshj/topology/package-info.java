/**
 * Connectivity on plain index arrays: disjoint sets, the connected components of meshes, vertex-to-cell incidence, and
 * indices grouped by a key. Nothing here reads a coordinate.
 */
package org.meshj.topology;
