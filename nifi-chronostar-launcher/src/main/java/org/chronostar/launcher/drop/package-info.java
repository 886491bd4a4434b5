/** Sends drops through a running flow, and tells a person how they went. */
@NullMarked
package org.chronostar.launcher.drop;

import org.jspecify.annotations.NullMarked;
