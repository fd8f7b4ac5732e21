/** Stripe Checkout, through Stripe's own library. */
@NullMarked
package dev.latchkey.server.sales.payments.stripe;

import org.jspecify.annotations.NullMarked;
