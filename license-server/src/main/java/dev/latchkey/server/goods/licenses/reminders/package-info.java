/** Mails owners before a license's term or its updates end. */
@NullMarked
package dev.latchkey.server.goods.licenses.reminders;

import org.jspecify.annotations.NullMarked;
