/** Codes that are redeemed for an order: of a plan, of credits or of a change to a license. */
@NullMarked
package dev.latchkey.server.sales.vouchers;

import org.jspecify.annotations.NullMarked;
