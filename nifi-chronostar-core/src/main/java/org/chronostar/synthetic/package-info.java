/** Seeded catalogues of invented stars, whose truth is known. */
@NullMarked
package org.chronostar.synthetic;

import org.jspecify.annotations.NullMarked;
