/**
 * The division of an image into blocks and windows, and the files of a {@code work} directory. File names and layouts
 * are a stored format: a directory that an earlier release wrote must still resume.
 */
package org.meshj.extract.windows.store;
