/** Licenses: issuing their codes, binding them to devices and signing the proof. */
@NullMarked
package dev.latchkey.server.goods.licenses;

import org.jspecify.annotations.NullMarked;
