/** Whether a component's age means anything, and whether the component is known already. */
@NullMarked
package org.chronostar.verdict;

import org.jspecify.annotations.NullMarked;
