/** WeChat Pay API v3, for a direct merchant. */
@NullMarked
package dev.latchkey.server.sales.payments.wechat;

import org.jspecify.annotations.NullMarked;
