/** The contour spectrum of Bajaj, Pascucci and Schikore, "The Contour Spectrum", which helps to choose an isovalue. */
package org.meshj.spectrum;
