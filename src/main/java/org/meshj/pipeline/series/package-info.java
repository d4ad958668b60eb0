/** The Java API for time series. */
package org.meshj.pipeline.series;
