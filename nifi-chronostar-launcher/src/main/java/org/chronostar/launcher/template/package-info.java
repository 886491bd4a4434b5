/** Describes the flows, and writes them as NiFi's flow definitions. */
@NullMarked
package org.chronostar.launcher.template;

import org.jspecify.annotations.NullMarked;
