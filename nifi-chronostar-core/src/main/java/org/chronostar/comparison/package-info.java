/** What has changed since an earlier run. */
@NullMarked
package org.chronostar.comparison;

import org.jspecify.annotations.NullMarked;
