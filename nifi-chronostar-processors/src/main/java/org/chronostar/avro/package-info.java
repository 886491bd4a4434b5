/** The Avro records that pass between processors. */
@NullMarked
package org.chronostar.avro;

import org.jspecify.annotations.NullMarked;
