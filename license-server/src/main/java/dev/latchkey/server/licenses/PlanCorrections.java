package dev.latchkey.server.licenses;

import dev.latchkey.server.orders.Order;
import dev.latchkey.server.values.Email;

/** Lets a subscription follow its license to a corrected address. */
public interface PlanCorrections {
  /**
   * Called before the first order is corrected, which alone would leave other orders' time behind.
   * False when that order has moved to another subscription, and must not be corrected.
   */
  boolean tryFollowLicense(LicenseId license, Order first, Email corrected);
}
