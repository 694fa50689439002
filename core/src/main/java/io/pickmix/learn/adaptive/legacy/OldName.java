package io.pickmix.learn.adaptive.legacy;

/** A feature of the context, and the id by which encoded rounds refer to it. */
public record OldName(String text, int id, boolean isLabel) {}
