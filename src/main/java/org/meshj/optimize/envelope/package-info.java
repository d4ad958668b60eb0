/**
 * Keeps a mesh within a distance of a reference surface.
 *
 * <p>{@link org.meshj.optimize.Envelope} tests the direction from the mesh to the reference, at samples of its
 * triangles. {@link org.meshj.optimize.envelope.MeshEnvelope} adds the opposite direction for a reference that is a
 * triangle mesh: each reference vertex needs a <em>witness</em>, a triangle of the mesh within the distance.
 */
package org.meshj.optimize.envelope;
