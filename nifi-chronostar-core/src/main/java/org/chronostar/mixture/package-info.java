/** Components and a field together: their likelihood, the memberships that follow, and its maximisation. */
@NullMarked
package org.chronostar.mixture;

import org.jspecify.annotations.NullMarked;
