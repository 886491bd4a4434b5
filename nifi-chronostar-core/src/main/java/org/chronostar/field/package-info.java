/** The density of the stars that belong to no association. */
@NullMarked
package org.chronostar.field;

import org.jspecify.annotations.NullMarked;
