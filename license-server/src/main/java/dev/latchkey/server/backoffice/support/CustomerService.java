package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.goods.licenses.api.LicensePresenter;
import dev.latchkey.server.goods.licenses.api.LicenseView;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.staff.Actor;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers a customer's story. */
@Singleton
public final class CustomerService {
  private static final int MAX_LICENSES = 50;

  private final OrderRepository orders;
  private final LicenseRepository licenses;
  private final LicensePresenter views;
  private final TimelineService timelines;
  private final CustomerAccountResolver accounts;
  private final OrderLicenseResolver orderLicenses;
  private final Clock clock;

  CustomerService(
      OrderRepository orders,
      LicenseRepository licenses,
      LicensePresenter views,
      TimelineService timelines,
      CustomerAccountResolver accounts,
      OrderLicenseResolver orderLicenses,
      Clock clock) {
    this.orderLicenses = orderLicenses;
    this.orders = orders;
    this.licenses = licenses;
    this.views = views;
    this.timelines = timelines;
    this.accounts = accounts;
    this.clock = clock;
  }

  /** Whose order or license has this id. */
  public Optional<Email> ownerOf(@Nullable String id) {
    if (id == null) {
      return Optional.empty();
    }
    return Optional.of(
        licenses
            .find(new LicenseId(id))
            .map(License::owner)
            .orElseGet(() -> orders.get(new OrderNo(id)).email()));
  }

  /** The license {@code focus} comes first, even when it is one of a batch of a thousand. */
  public Customer of(Email email, @Nullable String focus, Actor viewer, Texts texts) {
    List<Order> bought = orders.of(email);
    Optional<License> wanted =
        Optional.ofNullable(focus)
            .flatMap(id -> licenses.find(new LicenseId(id)))
            .filter(license -> license.owner().equals(email));
    List<License> owned =
        Stream.concat(wanted.stream(), licenses.ownedBy(email, MAX_LICENSES).stream())
            .distinct()
            .toList();
    Map<String, LicenseView> paidFor = new HashMap<>();
    Map<String, Customer.Codes> codes = new HashMap<>();
    for (Order order : bought) {
      List<License> all = orderLicenses.all(order);
      if (!all.isEmpty()) {
        paidFor.put(
            order.no().value(), views.of(all.get(0), viewer.may(Permission.SUPPORT), texts));
      }
      if (all.size() > 1) {
        codes.put(order.no().value(), Customer.Codes.of(all));
      }
    }

    return new Customer(
        email.value(),
        bought.stream().map(order -> OrderView.of(order, clock.instant())).toList(),
        owned.stream()
            .map(license -> views.of(license, viewer.may(Permission.SUPPORT), texts))
            .toList(),
        timelines.of(email, bought, owned, texts),
        accounts.of(email, bought, owned),
        accounts.creditOrders(bought, texts),
        paidFor,
        codes);
  }
}
