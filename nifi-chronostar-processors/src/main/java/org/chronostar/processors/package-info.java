/** The NiFi processors and services. They hold no science of their own. */
@NullMarked
package org.chronostar.processors;

import org.jspecify.annotations.NullMarked;
