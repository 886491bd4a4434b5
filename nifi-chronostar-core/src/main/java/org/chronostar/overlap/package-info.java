/** The loops over stars: their overlaps with a component, and their scatter once errors are taken out. */
@NullMarked
package org.chronostar.overlap;

import org.jspecify.annotations.NullMarked;
