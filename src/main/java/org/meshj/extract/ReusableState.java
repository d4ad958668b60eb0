package org.meshj.extract;

/** Work that a later run on the same values finds and reuses, for as long as anything refers to it. */
public interface ReusableState {
    ReusableState NOTHING = new ReusableState() {};
}
