/** The vendor's units, and the meters that turn usage into credits. */
@NullMarked
package dev.latchkey.server.goods.credits.metering;

import org.jspecify.annotations.NullMarked;
