/**
 * The commands and their entry points in ImageJ. A command's keys are its SciJava parameters; those that several
 * commands share are declared in {@link org.meshj.fiji.parameters}. The dialog, the macro parser, the recorder, the
 * command line and the help are all generated from those declarations.
 */
package org.meshj.fiji;
