/** The page where a buyer redeems or claims a reseller's code. */
@NullMarked
package dev.latchkey.server.ui.redeem;

import org.jspecify.annotations.NullMarked;
