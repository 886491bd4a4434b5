/** Tables of any origin: typed columns, and rows that stream. */
@NullMarked
package org.chronostar.table;

import org.jspecify.annotations.NullMarked;
