/** What all file formats share: atomic replacement, buffered output, sample types, text decoding and XML. */
package org.meshj.io;
