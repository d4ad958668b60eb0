/** What every long job needs: threads, progress, cancellation, a heap check, and messages for the user. */
package org.meshj.task;
