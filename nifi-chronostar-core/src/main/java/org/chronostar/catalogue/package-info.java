/** Stars with their identity and the other columns of their catalogue. */
@NullMarked
package org.chronostar.catalogue;

import org.jspecify.annotations.NullMarked;
