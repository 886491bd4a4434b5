/** One expanding group of stars: its parameters, their priors, and its shape at any time. */
@NullMarked
package org.chronostar.component;

import org.jspecify.annotations.NullMarked;
