/** Bank transfers. The vendor gives instructions, and staff confirm that the money came. */
@NullMarked
package dev.latchkey.server.sales.payments.bank;

import org.jspecify.annotations.NullMarked;
