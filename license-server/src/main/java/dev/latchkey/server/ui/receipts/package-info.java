/** An order's receipt, and the 发票 that is asked for from it. */
@NullMarked
package dev.latchkey.server.ui.receipts;

import org.jspecify.annotations.NullMarked;
