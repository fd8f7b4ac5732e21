/** Tells the vendor's own servers what has happened. It knows the features only by their events. */
@NullMarked
package dev.latchkey.server.services.webhooks;

import org.jspecify.annotations.NullMarked;
