/** The routes with which staff manage coupons. */
@NullMarked
package dev.latchkey.server.sales.coupons.api;

import org.jspecify.annotations.NullMarked;
