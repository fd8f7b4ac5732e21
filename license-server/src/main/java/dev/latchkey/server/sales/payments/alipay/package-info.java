/** Alipay's {@code gateway.do} protocol: form fields signed with RSA2. */
@NullMarked
package dev.latchkey.server.sales.payments.alipay;

import org.jspecify.annotations.NullMarked;
