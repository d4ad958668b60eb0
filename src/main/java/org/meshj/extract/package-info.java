/** The meshers, a package for each, behind one interface. None imports another. */
package org.meshj.extract;
