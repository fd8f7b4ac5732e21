package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.jobs.runs.JobView;
import dev.latchkey.server.goods.licenses.repository.PaidChangeRepository;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.IgnoredProxies;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.invoices.InvoiceRepository;
import dev.latchkey.server.sales.orders.api.NoticeView;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.TransferRepository;
import dev.latchkey.server.services.mail.MailView;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.webhooks.WebhookPresenter;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** What a person has to look at. */
@Singleton
public final class AttentionService {
  static final int LISTED = 100;

  /** So few rows fit above the charts unfolded. */
  private static final int BRIEF = 3;

  /** An order that cost nothing cannot be refunded, so nothing else takes it off the list. */
  private static final Duration FREE_ORDER_LISTED = Duration.ofDays(30);

  private final ShopObstacles shop;
  private final OrderRepository orders;
  private final TransferRepository transfers;
  private final NoticeRepository notices;
  private final Outbox outbox;
  private final JobPresenter jobs;
  private final WebhookPresenter webhooks;
  private final IgnoredProxies proxies;
  private final PaidChangeRepository changes;
  private final InvoiceRepository invoices;
  private final Clock clock;

  AttentionService(
      ShopObstacles shop,
      OrderRepository orders,
      TransferRepository transfers,
      NoticeRepository notices,
      Outbox outbox,
      JobPresenter jobs,
      WebhookPresenter webhooks,
      IgnoredProxies proxies,
      InvoiceRepository invoices,
      PaidChangeRepository changes,
      Clock clock) {
    this.shop = shop;
    this.changes = changes;
    this.proxies = proxies;
    this.webhooks = webhooks;
    this.jobs = jobs;
    this.invoices = invoices;
    this.orders = orders;
    this.transfers = transfers;
    this.notices = notices;
    this.outbox = outbox;
    this.clock = clock;
  }

  /**
   * Each list holds up to 100. The mails are those that failed, whether or not they are still being
   * tried.
   */
  public record Items(
      List<ShopObstacles.Obstacle> obstacles,
      List<ShopObstacles.UnbuyableProduct> unbuyableProducts,
      List<OrderView> doublePayments,
      List<OrderView> stuckRefunds,
      List<OrderView> awaitedTransfers,
      List<OrderView> unappliedChanges,
      List<Rejections> rejectedNotices,
      List<MailView> mails,
      int invoices,
      List<JobView> jobs,
      List<WebhookPresenter.Trouble> webhooks,
      List<IgnoredProxies.IgnoredProxy> ignoredProxies) {
    public boolean nothing() {
      return obstacles.isEmpty() && invoices == 0 && rows() == 0;
    }

    public boolean brief() {
      return rows() <= BRIEF;
    }

    private int rows() {
      return rejectedNotices.stream().mapToInt(group -> group.notices().size()).sum()
          + Stream.of(
                  unbuyableProducts,
                  doublePayments,
                  stuckRefunds,
                  awaitedTransfers,
                  unappliedChanges,
                  mails,
                  jobs,
                  webhooks,
                  ignoredProxies)
              .mapToInt(List::size)
              .sum();
    }
  }

  /** The newest notices of one verdict, so that a flood of one kind cannot hide another. */
  public record Rejections(
      String verdict, String explanation, Instant latest, List<NoticeView> notices) {
    public String anchor() {
      return "rejected-" + verdict;
    }
  }

  public Items items(Texts texts) {
    List<OrderView> flagged =
        orders.needingAttention().stream()
            .map(order -> OrderView.of(order, clock.instant()))
            .toList();
    return new Items(
        shop.all(texts),
        shop.unbuyableProducts(texts),
        flagged.stream()
            .filter(order -> order.payments().stream().anyMatch(OrderView.PaymentView::refundDue))
            .limit(LISTED)
            .toList(),
        flagged.stream()
            .filter(
                order ->
                    order.refunds().stream()
                        .anyMatch(
                            refund -> refund.state().equals(EnumNames.name(Refund.State.UNKNOWN))))
            .limit(LISTED)
            .toList(),
        transfers.awaited(clock.instant()).stream()
            .limit(LISTED)
            .map(order -> OrderView.of(order, clock.instant()))
            .toList(),
        unappliedChanges(),
        Stream.of(Verdict.values())
            .filter(Verdict::needsAttention)
            .map(
                verdict ->
                    notices.undismissed(verdict).stream()
                        .map(notice -> NoticeView.of(notice, texts))
                        .toList())
            .filter(views -> !views.isEmpty())
            .map(
                views ->
                    new Rejections(
                        views.get(0).verdict(),
                        views.get(0).explanation(),
                        views.get(0).at(),
                        views))
            .toList(),
        outbox.failing().stream().map(mail -> MailView.of(mail, texts)).toList(),
        invoices.countWaiting(),
        jobs.needingAttention(),
        webhooks.needingAttention(),
        proxies.recent());
  }

  private List<OrderView> unappliedChanges() {
    Instant now = clock.instant();
    return changes.owedBack().stream()
        .map(orders::get)
        .filter(
            order ->
                order.price().minorUnits() > 0
                    || now.isBefore(order.createdAt().plus(FREE_ORDER_LISTED)))
        .limit(LISTED)
        .map(order -> OrderView.of(order, now))
        .toList();
  }
}
