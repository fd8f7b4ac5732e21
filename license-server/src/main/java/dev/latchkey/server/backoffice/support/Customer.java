package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.goods.licenses.api.LicenseView;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.sales.accounts.AccountView;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
 * @param orderLicenses by order number, the license that the order bought or extended
 * @param orderCodes by order number, for each order that has several codes
 */
public record Customer(
    String email,
    List<OrderView> orders,
    List<LicenseView> licenses,
    List<Event> timeline,
    List<AccountView> accounts,
    List<CreditOrder> creditOrders,
    Map<String, LicenseView> orderLicenses,
    Map<String, Codes> orderCodes) {

  /** How many codes an order has, how many of them are not revoked, and how many have a device. */
  public record Codes(int issued, long working, long inUse) {
    static Codes of(List<License> all) {
      List<License> working = all.stream().filter(license -> !license.isRevoked()).toList();

      return new Codes(
          all.size(),
          working.size(),
          working.stream().filter(license -> !license.seats().isEmpty()).count());
    }
  }

  /** One line of the timeline; {@code trouble} marks what went wrong. */
  public record Event(Instant at, String kind, String title, String detail, boolean trouble) {}

  /** Whether that order's license is among {@link #licenses}. */
  public boolean showsLicenseOf(String orderNo) {
    return licenses.stream().anyMatch(license -> orderNo.equals(license.orderNo()));
  }

  /** The numbers of the orders that paid for a license, newest first. */
  public List<String> ordersOf(LicenseView license) {
    Stream<String> listed =
        orders.stream()
            .map(OrderView::orderNo)
            .filter(
                no ->
                    orderLicenses.containsKey(no)
                        && orderLicenses.get(no).id().equals(license.id()));
    return Stream.concat(listed, Stream.ofNullable(license.orderNo())).distinct().toList();
  }

  /** Null for an order with one code or none. */
  public @Nullable Codes codesOf(String orderNo) {
    return orderCodes.get(orderNo);
  }

  public @Nullable LicenseView licenseOf(String orderNo) {
    return orderLicenses.get(orderNo);
  }

  /** The number of the order that took a withdrawn one's payment, if there is one. */
  public @Nullable String successorOf(String orderNo) {
    String next = new OrderNo(orderNo).successor().value();
    return orders.stream().anyMatch(order -> order.orderNo().equals(next)) ? next : null;
  }

  /** Null for the order of a license. */
  public @Nullable CreditOrder creditOrder(String orderNo) {
    return creditOrders.stream()
        .filter(each -> each.orderNo().equals(orderNo))
        .findFirst()
        .orElse(null);
  }
}
