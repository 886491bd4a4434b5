/** The results for a person: one HTML page that needs no network. */
@NullMarked
package org.chronostar.report;

import org.jspecify.annotations.NullMarked;
