/** Prepares a sample for the fit: multiple systems, and the cut to a box. */
@NullMarked
package org.chronostar.sample;

import org.jspecify.annotations.NullMarked;
