package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.goods.licenses.api.LicenseView;
import dev.latchkey.server.sales.accounts.AccountView;
import dev.latchkey.server.sales.orders.api.OrderView;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything about one email address.
 *
 * @param email the address
 * @param orders the newest 100
 * @param licenses the newest 50
 * @param timeline what happened, newest first
 * @param accounts those of the address, of its orders and of its licenses
 * @param creditOrders more about the orders of packs and plans
 */
public record Customer(
    String email,
    List<OrderView> orders,
    List<LicenseView> licenses,
    List<Event> timeline,
    List<AccountView> accounts,
    List<CreditOrder> creditOrders) {
  /** One line of the timeline; {@code trouble} marks what went wrong. */
  public record Event(Instant at, String kind, String title, String detail, boolean trouble) {}

  /** Whether that order's license is among {@link #licenses}. */
  public boolean showsLicenseOf(String orderNo) {
    return licenses.stream().anyMatch(license -> orderNo.equals(license.orderNo()));
  }

  /** Null for the order of a license. */
  public @Nullable CreditOrder creditOrder(String orderNo) {
    return creditOrders.stream()
        .filter(each -> each.orderNo().equals(orderNo))
        .findFirst()
        .orElse(null);
  }
}
