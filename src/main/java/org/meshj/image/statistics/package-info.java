/** Estimates from a stack's values: its noise, a threshold, and whether it holds labels. */
package org.meshj.image.statistics;
