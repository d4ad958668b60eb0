/**
 * Denoising, after section 3 of Zhang, Bajaj and Sohn, "3D Finite Element Meshing from Imaging Data": a bilateral
 * filter gives a copy that is clean enough to differentiate; its level surfaces give a diffusion tensor; the original
 * image is diffused with that tensor.
 *
 * <p>A stored {@code work} directory identifies its image by the denoised voxels, so the order of the floating-point
 * operations must not change.
 */
package org.meshj.filter;
