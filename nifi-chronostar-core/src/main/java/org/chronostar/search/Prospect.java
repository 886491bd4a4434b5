package org.chronostar.search;

import org.chronostar.mixture.Group;

/**
 * What is known of a move's worth.
 *
 * @param group the group that the move acts on or adds, as it was then
 * @param bicGain by how much the move lowered the BIC when it was last tried
 */
public record Prospect(Move move, Group group, double bicGain) {}
