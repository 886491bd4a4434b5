/** The Galactic potential and orbits in it. */
@NullMarked
package org.chronostar.galaxy;

import org.jspecify.annotations.NullMarked;
