/** The measurements behind {@code chronostar bench}. */
@NullMarked
package org.chronostar.performance;

import org.jspecify.annotations.NullMarked;
