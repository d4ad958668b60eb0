/**
 * Calibrated stacks, read a plane at a time, and the two things that a mesher can be given: an {@link
 * org.meshj.image.IsoVolume} and a {@link org.meshj.image.LabelVolume}.
 */
package org.meshj.image;
