package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.model.Order;

/** Lets a subscription follow its license to a corrected address. */
public interface PlanAddressCorrector {
  /**
   * Called before the first order is corrected, which alone would leave other orders' time behind.
   * False when that order has moved to another subscription, and must not be corrected.
   */
  boolean tryFollowLicense(LicenseId license, Order first, Email corrected);
}
