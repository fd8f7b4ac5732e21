/** Services that any feature may call: staff, settings, mail and webhooks. */
@NullMarked
package dev.latchkey.server.services;

import org.jspecify.annotations.NullMarked;
