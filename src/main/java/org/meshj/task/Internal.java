package org.meshj.task;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a member of the API's classes that is public only because another of MeshJ's packages needs it. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
