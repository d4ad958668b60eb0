package org.meshj.io.stack.dicom;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The attributes that are read, by their group and element in part 6 of the standard. */
enum DicomTag {
    MEDIA_CLASS(0x00020002),
    TRANSFER_SYNTAX(0x00020010),
    IMAGE_TYPE(0x00080008),
    SOP_CLASS(0x00080016),
    SOP_INSTANCE(0x00080018),
    MODALITY(0x00080060),
    SERIES_DESCRIPTION(0x0008103e),
    SLICE_THICKNESS(0x00180050),
    ECHO_NUMBER(0x00180086),
    SPACING_BETWEEN_SLICES(0x00180088),
    TRIGGER_TIME(0x00181060),
    IMAGER_PIXEL_SPACING(0x00181164),
    FRAME_ACQUISITION_TIME(0x00189074),
    SERIES_UID(0x0020000e),
    SERIES_NUMBER(0x00200011),
    ACQUISITION_NUMBER(0x00200012),
    INSTANCE_NUMBER(0x00200013),
    POSITION(0x00200032),
    ORIENTATION(0x00200037),
    TEMPORAL_POSITION(0x00200100),
    TEMPORAL_POSITION_INDEX(0x00209128),
    FRAME_ACQUISITION_NUMBER(0x00209156),
    DIMENSION_INDICES(0x00209157),
    SAMPLES(0x00280002),
    PHOTOMETRIC(0x00280004),
    PLANAR(0x00280006),
    FRAMES(0x00280008),
    ROWS(0x00280010),
    COLUMNS(0x00280011),
    PIXEL_SPACING(0x00280030),
    BITS_ALLOCATED(0x00280100),
    BITS_STORED(0x00280101),
    HIGH_BIT(0x00280102),
    SIGNED(0x00280103),
    INTERCEPT(0x00281052),
    SLOPE(0x00281053),
    MODALITY_TABLE(0x00283000),
    SLICE_VECTOR(0x00540080),
    FRAME_OFFSETS(0x3004000c),
    DOSE_SCALING(0x3004000e);

    private static final Map<Integer, DicomTag> BY_NUMBER =
            Arrays.stream(values()).collect(Collectors.toMap(tag -> tag.number, tag -> tag));

    private final int number;

    DicomTag(int number) {
        this.number = number;
    }

    static @Nullable DicomTag of(int number) {
        return BY_NUMBER.get(number);
    }

    /** Returns the size in bytes of each binary unsigned integer of the value; 0 if the value is text. */
    int getIntegerSize() {
        return this == TEMPORAL_POSITION_INDEX || this == DIMENSION_INDICES
                ? Integer.BYTES
                : isShort() ? Short.BYTES : 0;
    }

    private boolean isShort() {
        return this == SAMPLES
                || this == SLICE_VECTOR
                || this == FRAME_ACQUISITION_NUMBER
                || this == PLANAR
                || this == ROWS
                || this == COLUMNS
                || (number >> 8 == BITS_ALLOCATED.number >> 8);
    }
}
