package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.backoffice.support.Customer.Event;
import dev.latchkey.server.goods.licenses.api.LicensePresenter;
import dev.latchkey.server.goods.licenses.api.LicenseView;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.repository.SeatHistoryRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.api.NoticeView;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.sales.orders.model.Notice;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.services.mail.Mail;
import dev.latchkey.server.services.mail.MailView;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.AuditLog;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers a customer's story. */
@Singleton
public final class CustomerService {
  private static final int MAX_LICENSES = 50;
  private static final int MAX_EVENTS = 200;

  private final OrderRepository orders;
  private final LicenseRepository licenses;
  private final LicensePresenter views;
  private final NoticeRepository notices;
  private final Outbox outbox;
  private final SeatHistoryRepository seats;
  private final AuditLog audit;
  private final CustomerAccountResolver accounts;
  private final OrderLicenseResolver orderLicenses;
  private final Clock clock;

  CustomerService(
      OrderRepository orders,
      LicenseRepository licenses,
      LicensePresenter views,
      NoticeRepository notices,
      Outbox outbox,
      SeatHistoryRepository seats,
      AuditLog audit,
      CustomerAccountResolver accounts,
      OrderLicenseResolver orderLicenses,
      Clock clock) {
    this.orderLicenses = orderLicenses;
    this.orders = orders;
    this.licenses = licenses;
    this.views = views;
    this.notices = notices;
    this.outbox = outbox;
    this.seats = seats;
    this.audit = audit;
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
    List<String> records =
        Stream.of(
                Stream.of(email.value()),
                bought.stream().map(order -> order.no().value()),
                owned.stream().map(license -> license.id().value()))
            .flatMap(ids -> ids)
            .toList();
    List<Event> timeline =
        Stream.of(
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
                    .map(
                        entry ->
                            new Event(
                                entry.at(),
                                "staff",
                                texts.get("audit." + entry.action()),
                                joined(entry.actor(), entry.detailIn(texts)),
                                false)))
            .flatMap(events -> events)
            .sorted(Comparator.comparing(Event::at).reversed())
            .limit(MAX_EVENTS)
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
        timeline,
        accounts.of(email, bought, owned),
        accounts.creditOrders(bought, texts),
        paidFor,
        codes);
  }

  private static Stream<Event> eventsOf(Order order, Texts texts) {
    String no = order.no().value();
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
                            joined(no, payment.tradeNo()),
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
                            joined(no, refund.detail()),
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

  private static Event event(Notice notice, Texts texts) {
    NoticeView view = NoticeView.of(notice, texts);
    return new Event(
        notice.at(),
        "notice",
        texts.get(notice.from() == null ? "event.asked" : "event.notice"),
        joined(view.explanation(), view.orderNo()),
        notice.verdict().needsAttention());
  }

  private static Event event(Mail mail, Texts texts) {
    MailView view = MailView.of(mail, texts);
    return new Event(
        mail.createdAt(),
        "mail",
        texts.get("event.mail." + view.state(), view.to()),
        joined(view.subject(), view.advice(), view.serverReply()),
        view.cause() != null);
  }

  private static String joined(@Nullable String... parts) {
    return Stream.of(parts)
        .filter(part -> part != null && !part.isEmpty())
        .collect(Collectors.joining(" · "));
  }
}
