/** The search over the number of components, as steps that keep no state between them. */
@NullMarked
package org.chronostar.search;

import org.jspecify.annotations.NullMarked;
