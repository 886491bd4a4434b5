/** What a survey measures of a star, and its conversion to phase space. */
@NullMarked
package org.chronostar.astrometry;

import org.jspecify.annotations.NullMarked;
