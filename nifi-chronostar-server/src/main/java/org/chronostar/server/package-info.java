/** What runs inside the local NiFi's process, beside NiFi itself. */
@NullMarked
package org.chronostar.server;

import org.jspecify.annotations.NullMarked;
