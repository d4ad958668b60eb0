/** Operations on label images: run-length encoding, statistics, selection and distance transforms. */
package org.meshj.image.label;
