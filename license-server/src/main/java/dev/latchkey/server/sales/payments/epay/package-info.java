/** 易支付: form fields, signed with MD5 in V1 and with RSA in V2. */
@NullMarked
package dev.latchkey.server.sales.payments.epay;

import org.jspecify.annotations.NullMarked;
