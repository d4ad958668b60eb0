/** The verbs of {@code ./meshj}. */
package org.meshj.cli;
