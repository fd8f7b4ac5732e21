/** Issues licenses, changes them, and mails their codes. */
@NullMarked
package dev.latchkey.server.goods.licenses.issuing;

import org.jspecify.annotations.NullMarked;
