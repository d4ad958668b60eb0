/** Manual corrections of objects: the key {@code edits}, and its effect on labels. */
package org.meshj.pipeline.edit;
