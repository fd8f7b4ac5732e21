/** Lists of licenses, devices, customers and trials, and the overview's figures about them. */
@NullMarked
package dev.latchkey.server.backoffice.licensing;

import org.jspecify.annotations.NullMarked;
