/** Readers of the file formats that astronomers exchange. */
@NullMarked
package org.chronostar.format;

import org.jspecify.annotations.NullMarked;
