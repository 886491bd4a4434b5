/** The answer for one drop: associations with error bars and verdicts, and each star's membership. */
@NullMarked
package org.chronostar.result;

import org.jspecify.annotations.NullMarked;
