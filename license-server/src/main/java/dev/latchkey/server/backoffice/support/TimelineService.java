package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.backoffice.support.Customer.Event;
import dev.latchkey.server.goods.licenses.repository.SeatHistoryRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.api.NoticeView;
import dev.latchkey.server.sales.orders.model.Notice;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.services.mail.Mail;
import dev.latchkey.server.services.mail.MailView;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.staff.AuditLog;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what happened to a customer, from the records of each feature. */
@Singleton
final class TimelineService {
  private static final int MAX_EVENTS = 200;

  private final NoticeRepository notices;
  private final Outbox outbox;
  private final SeatHistoryRepository seats;
  private final AuditLog audit;

  TimelineService(
      NoticeRepository notices, Outbox outbox, SeatHistoryRepository seats, AuditLog audit) {
    this.notices = notices;
    this.outbox = outbox;
    this.seats = seats;
    this.audit = audit;
  }

  /** Newest first. */
  List<Event> of(Email email, List<Order> bought, List<License> owned, Texts texts) {
    List<String> records =
        Stream.of(
                Stream.of(email.value()),
                bought.stream().map(order -> order.no().value()),
                owned.stream().map(license -> license.id().value()))
            .flatMap(ids -> ids)
            .toList();
    return Stream.of(
            bought.stream().flatMap(order -> eventsOf(order, texts)),
            notices.about(bought.stream().map(Order::no).toList()).stream()
                .map(notice -> event(notice, texts)),
            outbox.about(records).stream().map(mail -> event(mail, texts)),
            seats.of(owned.stream().map(License::id).toList()).stream()
                .map(
                    seat ->
                        new Event(
                            seat.at(),
                            "device",
                            texts.get(seat.taken() ? "event.activated" : "event.deactivated"),
                            seat.device(),
                            false)),
            audit.about(records).stream()
                .filter(entry -> entry.succeeded() && !entry.action().startsWith("staff_"))
                .map(entry -> event(entry, texts)))
        .flatMap(events -> events)
        .sorted(Comparator.comparing(Event::at).reversed())
        .limit(MAX_EVENTS)
        .toList();
  }

  private static Stream<Event> eventsOf(Order order, Texts texts) {
    String no = texts.get("event.order_no", order.no().value());
    Stream<Event> placed =
        Stream.of(
            new Event(
                order.createdAt(),
                "order",
                texts.get("event.ordered", texts.of(order.product().name())),
                no,
                false));
    Stream<Event> money =
        Stream.concat(
            order.payments().stream()
                .map(
                    payment ->
                        new Event(
                            payment.at(),
                            "payment",
                            texts.get(titleOf(payment), payment.amount().display()),
                            joined(no, wayOf(order, payment, texts)),
                            order.balance().isOwedBack(payment))),
            order.refunds().stream()
                .map(
                    refund ->
                        new Event(
                            refund.at(),
                            "refund",
                            texts.get(
                                "event.refund." + EnumNames.name(refund.state()),
                                refund.amount().display()),
                            joined(no, labelled("event.gateway_said", refund.detail(), texts)),
                            refund.state() != Refund.State.MADE)));
    // Events of one moment keep this order, newest first. Imported orders keep their released one.
    return order.attempts() == null ? Stream.concat(placed, money) : Stream.concat(money, placed);
  }

  private static String titleOf(Payment payment) {
    return switch (payment.source()) {
      case GATEWAY -> payment.surplus() ? "event.paid_again" : "event.paid";
      case STAFF ->
          GatewayId.BANK.equals(payment.gateway())
              ? "event.transfer_confirmed"
              : "event.paid_by_hand";
      case WITHDRAWN -> "event.entry_withdrawn";
    };
  }

  private static String wayOf(Order order, Payment payment, Texts texts) {
    PaymentAttempt attempt = order.attemptOf(payment);
    // Where nobody gave a trade number, the server made one up.
    boolean madeUp =
        payment.tradeNo().equals(Payment.byHand(order.no()))
            || List.of(GatewayId.FREE, GatewayId.REDEEMED).contains(attempt.gateway());
    return joined(
        new PaymentNames(texts).way(attempt.gateway().value(), attempt.method().value()),
        madeUp ? null : texts.get("event.trade_no", payment.tradeNo()));
  }

  private static Event event(Notice notice, Texts texts) {
    NoticeView view = NoticeView.of(notice, texts);
    return new Event(
        notice.at(),
        "notice",
        texts.get(notice.from() == null ? "event.asked" : "event.notice"),
        joined(labelled("event.order_no", view.orderNo(), texts), view.explanation()),
        notice.verdict().needsAttention());
  }

  /** A mail that was withdrawn needs nothing done, whatever went wrong before. */
  private static Event event(Mail mail, Texts texts) {
    MailView view = MailView.of(mail, texts);
    boolean trouble = view.cause() != null && mail.state() != Mail.State.WITHDRAWN;
    return new Event(
        mail.createdAt(),
        "mail",
        texts.get("event.mail." + view.state(), view.to()),
        joined(
            view.subject(),
            trouble ? view.advice() : null,
            labelled("event.mail_server_said", view.serverReply(), texts)),
        trouble);
  }

  private static Event event(AuditLog.Entry entry, Texts texts) {
    return new Event(
        entry.at(),
        "staff",
        texts.get("audit." + entry.action()),
        joined(AuditNotes.actorOf(entry, texts), AuditNotes.detailOf(entry, texts)),
        false);
  }

  private static @Nullable String labelled(String key, @Nullable String value, Texts texts) {
    return value == null ? null : texts.get(key, value);
  }

  private static String joined(@Nullable String... parts) {
    return Stream.of(parts)
        .filter(part -> part != null && !part.isEmpty())
        .collect(Collectors.joining(" · "));
  }
}
