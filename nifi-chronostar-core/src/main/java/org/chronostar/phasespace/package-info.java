/** Positions (pc) and velocities (km/s) in the frame of the local standard of rest. */
@NullMarked
package org.chronostar.phasespace;

import org.jspecify.annotations.NullMarked;
