/** Batches of codes that staff issue without a payment, as for a reseller. */
@NullMarked
package dev.latchkey.server.goods.batches;

import org.jspecify.annotations.NullMarked;
