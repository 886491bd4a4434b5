/** Threads, cancellation and seeded random numbers for long computations. */
@NullMarked
package org.chronostar.compute;

import org.jspecify.annotations.NullMarked;
