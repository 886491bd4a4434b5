/** Searching more stars than one fit can hold: overlapping tiles, and the merging of what they find. */
@NullMarked
package org.chronostar.survey;

import org.jspecify.annotations.NullMarked;
