/**
 * Instance segmentation of gray stacks. This package holds what {@code blobs} and {@code membranes} share: filters,
 * artefact removal, the region adjacency graph and operations on labels. All lengths are calibrated, and a label array
 * is flat with x fastest.
 */
package org.meshj.segment;
