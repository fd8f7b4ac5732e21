package dev.latchkey.server.backoffice.reports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.office.CsvWriter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.TextValue;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.orders.model.Deal;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.Payment;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The columns of the exported files. */
@Singleton
final class CsvExports {
  private final OrderListQuery list;
  private final Vendor vendor;
  private final Clock clock;

  /** What each row of exported figures stands for. */
  enum Breakdown {
    DAY,
    PRODUCT,
    GATEWAY,
    REF,
    COUPON
  }

  CsvExports(OrderListQuery list, Vendor vendor, Clock clock) {
    this.list = list;
    this.vendor = vendor;
    this.clock = clock;
  }

  void orders(OrderFilter filter, Texts texts, CsvWriter csv) throws IOException {
    csv.text(texts.get("column.order"))
        .text(texts.get("column.placed_in", vendor.zone()))
        .text(texts.get("column.paid_in", vendor.zone()));
    headings(csv, texts, "status", "email", "product_id", "product", "gateway", "method");
    headings(csv, texts, "trade_no", "currency", "price", "income", "refunds", "net");
    headings(csv, texts, "quantity", "list_price", "reductions", "coupon", "ref", "company");
    csv.text(texts.get("column.refunded_in", vendor.zone()));
    headings(csv, texts, "credit_unit", "credits", "credit_bonus");
    csv.endRow();
    Instant now = clock.instant();
    list.each(filter, now, order -> row(order, now, texts, csv));
  }

  /** One row for each payment and refund, so the amounts add up to the net income. */
  void transactions(OrderFilter filter, Texts texts, CsvWriter csv) throws IOException {
    csv.text(texts.get("column.time_in", vendor.zone()));
    headings(csv, texts, "movement", "currency", "amount", "gateway", "trade_no");
    headings(csv, texts, "order", "email", "product_id", "product");
    csv.endRow();
    list.each(
        filter,
        clock.instant(),
        order -> {
          for (Movement movement : filter.movementsOf(order, vendor)) {
            csv.time(movement.at(), vendor.zone())
                .text(texts.get(movement.label()))
                .text(movement.amount().currency().value())
                .amount(movement.signed())
                .text(movement.gateway().value())
                .text(movement.tradeNo())
                .text(order.no().value())
                .text(order.email().value())
                .text(order.product().id().value())
                .text(texts.of(order.product().name()))
                .endRow();
          }
        });
  }

  void credits(List<CreditFigures> units, Texts texts, CsvWriter csv) throws IOException {
    headings(csv, texts, "credit_unit", "credit_name");
    for (String column :
        List.of(
            "sold", "bonus", "allowance", "manual", "used", "refunded", "lapsed", "outstanding")) {
      csv.text(texts.of("report.credits", column));
    }
    csv.endRow();
    for (CreditFigures unit : units) {
      csv.text(unit.unit())
          .text(unit.name())
          .count(unit.sold())
          .count(unit.bonus())
          .count(unit.allowance())
          .count(unit.manual())
          .count(unit.used())
          .count(unit.refunded())
          .count(unit.lapsed())
          .count(unit.outstanding())
          .endRow();
    }
  }

  void figures(List<CurrencyFigures> all, Breakdown by, Texts texts, CsvWriter csv)
      throws IOException {
    headings(csv, texts, by == Breakdown.PRODUCT ? "product_id" : EnumNames.name(by));
    headings(csv, texts, "currency", "income", "refunds", "net", "orders", "customers");
    if (by == Breakdown.REF || by == Breakdown.COUPON) {
      headings(csv, texts, "discount");
    }
    csv.endRow();
    for (CurrencyFigures figures : all) {
      switch (by) {
        case DAY -> {
          for (CurrencyFigures.Line<LocalDate> line : figures.days()) {
            row(line.totals(), csv.day(line.key())).endRow();
          }
        }
        case PRODUCT -> rows(figures.products(), csv);
        case GATEWAY -> rows(figures.gateways(), csv);
        case REF -> rowsWithDiscount(figures.refs(), csv);
        case COUPON -> rowsWithDiscount(figures.coupons(), csv);
      }
    }
  }

  private void row(Order order, Instant now, Texts texts, CsvWriter csv) throws IOException {
    CurrencyCode currency = order.price().currency();
    long paid =
        order.payments().stream()
            .filter(payment -> !payment.isWithdrawn())
            .mapToLong(payment -> payment.amount().minorUnits())
            .sum();
    long kept =
        order.payments().stream()
            .mapToLong(payment -> order.balance().unrefunded(payment).minorUnits())
            .sum();
    OrderDetails details = order.details();
    Money listPrice = order.pricing().listPrice();
    csv.text(order.no().value())
        .time(order.createdAt(), vendor.zone())
        .time(order.paidAt(), vendor.zone())
        .text(texts.of("state", EnumNames.name(order.statusAt(now))))
        .text(order.email().value())
        .text(order.product().id().value())
        .text(texts.of(order.product().name()))
        .text(order.gateway().value())
        .text(order.method().value())
        .text(order.payments().stream().map(Payment::tradeNo).collect(Collectors.joining(" ")))
        .text(currency.value())
        .amount(order.price())
        .amount(new Money(paid, currency))
        .amount(new Money(paid - kept, currency))
        .amount(new Money(kept, currency))
        .count(details.quantity())
        .amount(listPrice)
        .amount(new Money(listPrice.minorUnits() - order.price().minorUnits(), currency))
        .text(requireNonNullElse(details.coupon(), ""))
        .text(requireNonNullElse(details.ref(), ""))
        .text(Optional.ofNullable(details.deal()).map(Deal::company).orElse(""))
        .time(lastRefund(order), vendor.zone());
    creditCells(order.credits(), csv).endRow();
  }

  /** A plan may bring several units, whose amounts do not add up. */
  private static CsvWriter creditCells(List<CreditPack> packs, CsvWriter csv) throws IOException {
    csv.text(packs.stream().map(pack -> pack.unit().value()).collect(Collectors.joining(" ")));
    if (packs.size() > 1) {
      csv.text(
          packs.stream()
              .map(pack -> Long.toString(pack.amount()))
              .collect(Collectors.joining(" ")));
    } else {
      csv.count(packs.isEmpty() ? 0 : packs.get(0).amount());
    }
    return csv.count(packs.stream().mapToLong(CreditPack::bonus).sum());
  }

  private static @Nullable Instant lastRefund(Order order) {
    return Movement.of(order).stream()
        .filter(movement -> movement.kind() == Movement.Kind.REFUND)
        .map(Movement::at)
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  private static <K extends TextValue> void rows(List<CurrencyFigures.Line<K>> lines, CsvWriter csv)
      throws IOException {
    for (CurrencyFigures.Line<K> line : lines) {
      row(line.totals(), csv.text(line.key().value())).endRow();
    }
  }

  private static void rowsWithDiscount(List<CurrencyFigures.Line<String>> lines, CsvWriter csv)
      throws IOException {
    for (CurrencyFigures.Line<String> line : lines) {
      row(line.totals(), csv.text(line.key())).amount(line.totals().discount()).endRow();
    }
  }

  private static CsvWriter row(Totals totals, CsvWriter csv) throws IOException {
    return csv.text(totals.income().currency().value())
        .amount(totals.income())
        .amount(totals.refunds())
        .amount(totals.net())
        .count(totals.orders())
        .count(totals.customers());
  }

  private static void headings(CsvWriter csv, Texts texts, String... columns) throws IOException {
    for (String column : columns) {
      csv.text(texts.of("column", column));
    }
  }
}
