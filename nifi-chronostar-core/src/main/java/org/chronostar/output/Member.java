package org.chronostar.output;

import org.chronostar.catalogue.CatalogueStar;
import org.chronostar.result.Membership;

/** A star of the sample, and where it belongs. */
public record Member(CatalogueStar star, Membership membership) {}
