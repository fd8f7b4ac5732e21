/** Apple's App Store: signed StoreKit 2 transactions, and Server Notifications V2. */
@NullMarked
package dev.latchkey.server.sales.payments.appstore;

import org.jspecify.annotations.NullMarked;
