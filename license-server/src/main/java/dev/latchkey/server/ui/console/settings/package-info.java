/** The console's pages about gateways, mail and the other outside services. */
@NullMarked
package dev.latchkey.server.ui.console.settings;

import org.jspecify.annotations.NullMarked;
