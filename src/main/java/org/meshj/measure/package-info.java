/** Figures of a finished mesh, as tables: its objects and the quality of its cells. */
package org.meshj.measure;
