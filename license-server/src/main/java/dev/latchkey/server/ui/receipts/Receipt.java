package dev.latchkey.server.ui.receipts;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.api.PriceLine;
import dev.latchkey.server.sales.orders.model.Deal;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.storefront.LegalPageId;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a receipt says. It never has a code.
 *
 * @param no the order's number
 * @param paidOn in the vendor's time zone
 * @param buyer the company that staff named, and the address
 * @param lines they add up to {@code total}
 * @param total the price
 * @param money each payment and refund, oldest first
 * @param kept what the vendor holds, where that is more than one payment says
 * @param refunded whether all of it went back
 * @param accepted the legal pages that the buyer accepted
 */
public record Receipt(
    String no,
    LocalDate paidOn,
    List<String> buyer,
    List<PriceLine> lines,
    Amount total,
    List<Movement> money,
    @Nullable Amount kept,
    boolean refunded,
    List<LegalPageId> accepted) {
  /** A payment, or with a negative amount a refund; {@code reference} is the gateway's number. */
  public record Movement(LocalDate day, String what, @Nullable String reference, Amount amount) {}

  static Receipt of(Order order, Vendor vendor, Texts texts) {
    List<Movement> money =
        Stream.concat(
                order.payments().stream().map(payment -> paid(order, payment, vendor, texts)),
                order.refunds().stream()
                    .filter(refund -> refund.state() == Refund.State.MADE)
                    .map(refund -> givenBack(refund, vendor, texts)))
            .sorted(Comparator.comparing(Movement::day))
            .toList();
    return new Receipt(
        order.no().value(),
        vendor.dayOf(requireNonNull(order.paidAt())),
        Stream.concat(
                Stream.ofNullable(order.details().deal())
                    .map(Deal::company)
                    .filter(Objects::nonNull),
                Stream.of(order.email()).filter(Email::takesMail).map(Email::value))
            .toList(),
        PriceLine.of(order, texts),
        Amount.of(order.price()),
        money,
        money.size() > 1
            ? Amount.of(new Money(order.balance().held(), order.price().currency()))
            : null,
        order.refundedAt() != null,
        order.details().acceptedPages());
  }

  private static Movement paid(Order order, Payment payment, Vendor vendor, Texts texts) {
    PaymentAttempt attempt = order.attemptOf(payment);
    String gateway = attempt.gateway().value();
    String method = attempt.method().value();
    String way =
        Stream.of(
                "method." + gateway + "." + method,
                "method." + method,
                "gateway." + gateway,
                "via." + gateway)
            .filter(texts::has)
            .findFirst()
            .map(texts::get)
            .orElse(gateway);
    // A number that Latchkey made up from the order's would mean nothing to an accountant.
    boolean madeUp = payment.tradeNo().endsWith("-" + order.no().value());
    return new Movement(
        vendor.dayOf(payment.at()),
        way,
        madeUp ? null : payment.tradeNo(),
        Amount.of(payment.amount()));
  }

  private static Movement givenBack(Refund refund, Vendor vendor, Texts texts) {
    Money amount = refund.amount();
    return new Movement(
        vendor.dayOf(refund.at()),
        texts.get("receipt.refund"),
        null,
        Amount.of(new Money(-amount.minorUnits(), amount.currency())));
  }
}
