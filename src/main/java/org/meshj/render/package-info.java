/** A renderer in plain Java: no OpenGL, no display, and no AWT. */
package org.meshj.render;
