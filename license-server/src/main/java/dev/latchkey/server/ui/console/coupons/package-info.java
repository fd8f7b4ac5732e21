/** The console's pages for coupons. */
@NullMarked
package dev.latchkey.server.ui.console.coupons;

import org.jspecify.annotations.NullMarked;
