/** From the columns of any catalogue to stars: names, units, ids and quality cuts. */
@NullMarked
package org.chronostar.reading;

import org.jspecify.annotations.NullMarked;
