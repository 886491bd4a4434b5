/** The commands of ./chronostar. */
@NullMarked
package org.chronostar.launcher;

import org.jspecify.annotations.NullMarked;
