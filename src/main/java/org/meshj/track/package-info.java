/**
 * Tracking by detection: the objects of consecutive frames are linked by a minimum-cost assignment, and a second one
 * finds divisions. Merges are not modelled, and gaps are closed only for labels that keep their ids.
 */
package org.meshj.track;
