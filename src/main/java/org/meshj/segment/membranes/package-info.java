/**
 * Segments the cells between stained membranes: a watershed of the smoothed logarithm, then agglomeration of its basins
 * across interfaces that are no intensity ridge, then recognition of the exterior.
 */
package org.meshj.segment.membranes;
