/** The console's pages for the words around each kind of mail. */
@NullMarked
package dev.latchkey.server.ui.console.mail;

import org.jspecify.annotations.NullMarked;
