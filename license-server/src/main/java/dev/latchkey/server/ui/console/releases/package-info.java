/** Where the vendor uploads and publishes releases. */
@NullMarked
package dev.latchkey.server.ui.console.releases;

import org.jspecify.annotations.NullMarked;
