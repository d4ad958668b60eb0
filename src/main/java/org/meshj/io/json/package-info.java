/** Typed access to JSON documents, with error messages that name the file and the member. */
package org.meshj.io.json;
