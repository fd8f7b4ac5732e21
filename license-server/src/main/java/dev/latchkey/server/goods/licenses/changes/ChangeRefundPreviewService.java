package dev.latchkey.server.goods.licenses.changes;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.repository.OrderLicenseRepository;
import dev.latchkey.server.goods.licenses.rules.ChangeHistory;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Tells staff what a refund would do to paid changes. */
@Singleton
public final class ChangeRefundPreviewService {
  private final LicenseRepository licenses;
  private final OrderLicenseRepository orderLicenses;
  private final Clock clock;

  ChangeRefundPreviewService(
      LicenseRepository licenses, OrderLicenseRepository orderLicenses, Clock clock) {
    this.licenses = licenses;
    this.orderLicenses = orderLicenses;
    this.clock = clock;
  }

  /** In whole sentences, if the order's refunds covered so many units in all. */
  public List<String> of(Order order, int covered, Texts texts) {
    int kept = order.details().quantity() - covered;
    String changed = order.details().changes();
    if (changed != null) {
      return undoing(licenses.get(new LicenseId(changed)), order.no(), kept, texts);
    }
    if (kept > 0 || !order.product().is(Goods.Kind.LICENSE)) {
      return List.of();
    }
    return orderLicenses.of(order).stream()
        .filter(license -> !license.isRevoked())
        .flatMap(license -> license.changes().stream())
        .filter(PaidChange::isInForce)
        .map(
            change ->
                texts.format(
                    "change.ends_too", List.of(texts.of(change.name()), change.order().value())))
        .toList();
  }

  private List<String> undoing(License stored, OrderNo order, int kept, Texts texts) {
    License before = stored.at(clock.instant());
    if (before.changeBy(order).filter(change -> change.units() > kept).isEmpty()) {
      return List.of();
    }
    License after = ChangeHistory.keep(before, order, kept, clock.instant());
    List<String> sentences =
        new ArrayList<>(CoverageFormatter.future(before.coverage(), after.coverage(), texts));
    if (after.seats().size() < before.seats().size()) {
      sentences.add(texts.get("change.devices_dropped"));
    }
    return sentences.isEmpty() ? List.of(texts.get("change.nothing_to_undo")) : sentences;
  }
}
