/** Languages, and the messages of every feature in them. */
@NullMarked
package dev.latchkey.server.platform.i18n;

import org.jspecify.annotations.NullMarked;
