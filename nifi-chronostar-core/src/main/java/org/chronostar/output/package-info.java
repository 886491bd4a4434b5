/** The result tables, the formats that they are written in, and the folder that holds them. */
@NullMarked
package org.chronostar.output;

import org.jspecify.annotations.NullMarked;
