/** The routes with which staff manage coupons. */
@NullMarked
package dev.latchkey.server.backoffice.coupons;

import org.jspecify.annotations.NullMarked;
