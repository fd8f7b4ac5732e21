/** The frame that the shop, the portal and the console share. */
@NullMarked
package dev.latchkey.server.ui.layout;

import org.jspecify.annotations.NullMarked;
