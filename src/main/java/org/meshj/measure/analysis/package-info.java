/** Measurements that relate objects to other data: the intensities of each channel, and parent objects. */
package org.meshj.measure.analysis;
