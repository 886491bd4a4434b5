/** Measured figures beside their targets, and results scored against a known truth. */
@NullMarked
package org.chronostar.scorecard;

import org.jspecify.annotations.NullMarked;
