/** Lets the owner set and preview the words around each kind of mail. */
@NullMarked
package dev.latchkey.server.backoffice.mail;

import org.jspecify.annotations.NullMarked;
