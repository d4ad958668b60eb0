package org.meshj.geometry;

/** The patient directions in which the world's x, y and z coordinates increase. */
public enum AnatomicalSpace {
    /** The file does not relate its coordinates to a patient. */
    UNKNOWN,

    /** Right, anterior, superior: the space of NIfTI. */
    RAS,

    /** Left, anterior, superior: a left-handed space that only NRRD can declare. */
    LAS,

    /** Left, posterior, superior: the space of DICOM and ITK. */
    LPS
}
