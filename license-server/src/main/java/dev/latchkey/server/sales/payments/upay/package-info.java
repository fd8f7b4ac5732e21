/** UPAY_PRO: a self-hosted gateway that watches the vendor's own crypto wallets. */
@NullMarked
package dev.latchkey.server.sales.payments.upay;

import org.jspecify.annotations.NullMarked;
