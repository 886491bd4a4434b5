/** The experiments behind {@code chronostar validate}. */
@NullMarked
package org.chronostar.validation;

import org.jspecify.annotations.NullMarked;
