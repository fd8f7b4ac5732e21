/** What a buyer does with a reseller's code: redeem a voucher, or claim a license. */
@NullMarked
package dev.latchkey.server.goods.batches.redeem;

import org.jspecify.annotations.NullMarked;
