/** Decides what is meshed: the part of the stack, its kind, its level or labels, and the objects that are kept. */
package org.meshj.pipeline.solid;
