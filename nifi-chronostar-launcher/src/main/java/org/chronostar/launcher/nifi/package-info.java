/** Configures, starts and drives a NiFi on this machine. */
@NullMarked
package org.chronostar.launcher.nifi;

import org.jspecify.annotations.NullMarked;
