/** Error bars: an ensemble sampler, its diagnostics, and the percentiles of a component's parameters. */
@NullMarked
package org.chronostar.posterior;

import org.jspecify.annotations.NullMarked;
