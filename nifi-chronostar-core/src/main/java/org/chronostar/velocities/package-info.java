/** Joins the radial velocities of spectroscopic surveys to stars. */
@NullMarked
package org.chronostar.velocities;

import org.jspecify.annotations.NullMarked;
