/** A gateway that speaks 易支付 V1, and takes no real money. */
@NullMarked
package dev.latchkey.sandbox.epay;

import org.jspecify.annotations.NullMarked;
