/** Runs the steps of Marching Windows as Spark stages. Only the Maven profile {@code cluster} compiles this package. */
package org.meshj.cluster;
