/** Messages in the user's language. Not an API: it may change in any release. */
@NullMarked
package dev.latchkey.client.internal.i18n;

import org.jspecify.annotations.NullMarked;
