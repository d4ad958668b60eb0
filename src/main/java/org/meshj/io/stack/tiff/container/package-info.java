/** The TIFF container: directories, tags, and the decoding of one page. */
package org.meshj.io.stack.tiff.container;
