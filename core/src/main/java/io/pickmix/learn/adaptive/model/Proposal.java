package io.pickmix.learn.adaptive.model;

import io.pickmix.learn.adaptive.window.Source;

/** What a model wants played next: the best action on a surface. */
public record Proposal(Surface surface, Source source) {}
