/** Where people download the vendor's apps. */
@NullMarked
package dev.latchkey.server.ui.downloads;

import org.jspecify.annotations.NullMarked;
