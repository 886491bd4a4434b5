package org.chronostar.search;

import org.chronostar.mixture.Group;

/** A group that was fitted roughly at an over-density, and what it added to the log likelihood. */
public record BirthSeed(Group group, double logLikelihoodGain) {}
