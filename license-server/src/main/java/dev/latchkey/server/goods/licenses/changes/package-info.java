/** Paid changes to a license: renewals, upgrades and added seats. */
@NullMarked
package dev.latchkey.server.goods.licenses.changes;

import org.jspecify.annotations.NullMarked;
