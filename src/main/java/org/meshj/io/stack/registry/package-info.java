/** The list of stack formats, and format detection. It depends on the package of each format. */
package org.meshj.io.stack.registry;
