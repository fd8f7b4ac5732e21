package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNews;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.OrderWorkRepository;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Mails buyers about second payments, refunds and withdrawn hand entries, once for each. */
@Singleton
final class OrderNewsWorker {
  private final OrderRepository orders;
  private final OrderWorkRepository orderWork;
  private final ShortMailComposer notes;
  private final Outbox outbox;
  private final DeliveryService deliveries;

  OrderNewsWorker(
      OrderRepository orders,
      OrderWorkRepository orderWork,
      ShortMailComposer notes,
      Outbox outbox,
      DeliveryService deliveries) {
    this.orders = orders;
    this.orderWork = orderWork;
    this.notes = notes;
    this.outbox = outbox;
    this.deliveries = deliveries;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("order-news", 1).start(this::tellNext);
  }

  private boolean tellNext() {
    Optional<OrderNews> found = orderWork.anyNews();
    found.ifPresent(this::tell);
    return found.isPresent();
  }

  private void tell(OrderNews news) {
    Order order = orders.get(news.no());
    // First, so that the mail says what became of the goods.
    deliveries.takeBackIfDue(order);
    Texts texts = new Texts(order.lang());
    for (Payment payment : order.payments()) {
      if (news.untold().contains(OrderNews.of(payment))) {
        mail(
            MailType.PROBLEM,
            order,
            OrderNews.of(payment),
            texts.get("news.paid_twice.subject"),
            texts.get("news.paid_twice", payment.amount().display()),
            null);
      }
    }
    List<Refund> made =
        order.refunds().stream().filter(refund -> refund.state() == Refund.State.MADE).toList();
    for (Refund refund : made) {
      if (news.untold().contains(OrderNews.of(refund)) && refund.amount().minorUnits() > 0) {
        mail(
            MailType.REFUND,
            order,
            OrderNews.of(refund),
            texts.get("news.refunded.subject"),
            texts.get("news.refunded", refund.amount().display()),
            refund.equals(made.get(made.size() - 1)) ? goodsAfterRefund(order, texts) : null);
      }
    }
    if (news.untold().contains(OrderNews.WITHDRAWAL)) {
      mail(
          MailType.PROBLEM,
          order,
          OrderNews.WITHDRAWAL,
          texts.get("news.withdrawn.subject"),
          texts.get("news.withdrawn"),
          ended(order, texts));
    }
    orderWork.finishNews(news);
  }

  private @Nullable String goodsAfterRefund(Order order, Texts texts) {
    if (order.refundedAt() != null) {
      return ended(order, texts);
    }
    if (!isLive(order)) {
      return null;
    }
    if (order.balance().refundedOfPrice() > 0 && !order.credits().isEmpty()) {
      return texts.get("news.share_taken");
    }

    return order.unitsRefunded() == 0
        ? texts.get("news.kept")
        : deliveries.fulfilmentOf(order.product()).partTakenBack(order, texts);
  }

  private String ended(Order order, Texts texts) {
    if (order.details().codes() > 1) {
      return texts.get("news.ended.codes", order.details().codes());
    }

    boolean codeEnded = order.product().is(Goods.Kind.PLAN) && !isLive(order);
    return texts.of(
        "news.ended", (codeEnded ? Goods.Kind.LICENSE : order.product().goods().kind()).key());
  }

  private boolean isLive(Order order) {
    return deliveries.fulfilmentOf(order.product()).isLive(order);
  }

  /** With no link to the order, whose page may show a code that this mailbox has no right to. */
  private void mail(
      MailType type,
      Order order,
      String news,
      String subject,
      String intro,
      @Nullable String goods) {
    if (!order.details().mailsGoods()) {
      return;
    }
    Texts texts = new Texts(order.lang());
    String no = order.no().value();
    outbox.enqueue(
        "news-"
            + no
            + "-"
            + HexFormat.of().formatHex(Bytes.sha256(news.getBytes(StandardCharsets.UTF_8)), 0, 8),
        no,
        order.email(),
        notes.write(
            new ShortMailComposer.Note(
                type,
                texts,
                subject,
                intro,
                null,
                Stream.concat(
                        Stream.ofNullable(goods),
                        Stream.of(texts.of(order.product().name()), texts.get("mail.order", no)))
                    .toList(),
                null)));
  }
}
