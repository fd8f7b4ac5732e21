/** The owner's opening and closing words for each kind of mail. */
@NullMarked
package dev.latchkey.server.services.mail.wording;

import org.jspecify.annotations.NullMarked;
