/**
 * The parts of the commands. Each declares the keys of one subject, holds their values, and converts them to the Java
 * API's types. A new key is declared in one part, and its name is listed in each command that offers it.
 */
package org.meshj.fiji.parameters;
