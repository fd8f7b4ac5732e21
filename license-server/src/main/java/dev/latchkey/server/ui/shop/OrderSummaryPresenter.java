package dev.latchkey.server.ui.shop;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.goods.licenses.tokens.ReleaseCatalog;
import dev.latchkey.server.goods.releases.DownloadLinks;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.QuotedJob;
import dev.latchkey.server.sales.orders.api.PriceLine;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBalance;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.views.CreditsBoughtPresenter;
import dev.latchkey.server.ui.shop.views.JobPanel;
import dev.latchkey.server.ui.shop.views.OrderSummary;
import dev.latchkey.server.ui.shop.views.OrderSummary.Delivery;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what an order's page shows to its buyer, and to anyone else who has its number. */
@Singleton
final class OrderSummaryPresenter {
  private static final Duration LONG_WAIT = Duration.ofHours(2);
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm (O)", Locale.ENGLISH);

  private final Vendor vendor;
  private final DeliveryService deliveries;
  private final CreditsBoughtPresenter credits;
  private final JobPresenter jobs;
  private final ReleaseCatalog releases;
  private final LicenseRepository licenses;
  private final LicenseLinks links;

  OrderSummaryPresenter(
      DeliveryService deliveries,
      CreditsBoughtPresenter credits,
      JobPresenter jobs,
      ReleaseCatalog releases,
      LicenseRepository licenses,
      LicenseLinks links,
      Vendor vendor) {
    this.vendor = vendor;
    this.deliveries = deliveries;
    this.credits = credits;
    this.jobs = jobs;
    this.releases = releases;
    this.licenses = licenses;
    this.links = links;
  }

  OrderSummary of(Order order, boolean own, Instant now, RoutingContext request) {
    Order.Status status = order.statusAt(now);
    Texts texts = Texts.of(request);
    Duration left = Duration.between(now, order.expiresAt());
    Delivery delivery = delivery(order, own, status == Order.Status.PAID, request);
    return new OrderSummary(
        order.no().value(),
        EnumNames.name(status),
        left.plusSeconds(59).toMinutes(),
        left.compareTo(LONG_WAIT) > 0 || order.awaitsChoice() || order.lastAttempt().isTransfer()
            ? deadline(order, left, texts)
            : null,
        item(order, own, texts),
        delivery,
        status == Order.Status.PAID ? downloadPath(order, own, delivery) : null,
        own ? news(order.balance(), texts) : List.of(),
        own && (status == Order.Status.PAID || status == Order.Status.REFUNDED),
        own ? order.details().acceptedPages() : List.of());
  }

  /** The page of the license that was bought or renewed. A stranger gets the one for anybody. */
  private @Nullable String downloadPath(Order order, boolean own, Delivery delivery) {
    AppId app = order.product().app();
    if (!releases.hasDownloads(app) || order.product().is(Goods.Kind.JOB)) {
      return null;
    }
    return delivery.grant().licenseKeys().stream()
        .findFirst()
        .flatMap(licenses::glanceByCode)
        .or(() -> own ? changedBy(order) : Optional.empty())
        .map(license -> links.path(LicenseLinks.Kind.DOWNLOAD, license))
        .orElse(DownloadLinks.pagePath(app));
  }

  /** Not once its code has been replaced: the order's token may be what leaked. */
  private Optional<License> changedBy(Order order) {
    return Optional.ofNullable(order.details().changes())
        .flatMap(id -> licenses.find(new LicenseId(id)))
        .filter(
            license ->
                !requireNonNullElse(license.standing().replacedAt(), Instant.MIN)
                    .isAfter(order.createdAt()));
  }

  private String deadline(Order order, Duration left, Texts texts) {
    String until =
        texts.get("order.open_until", MOMENT.format(order.expiresAt().atZone(vendor.zone())));
    // An order of seven days should not say six a moment after it was placed.
    int days = (int) left.plusHours(1).toDays();
    return days < 1 ? until : until + " " + texts.count("order.days_left", days);
  }

  private static OrderSummary.Item item(Order order, boolean own, Texts texts) {
    List<PriceLine> lines = PriceLine.of(order, texts);
    Gift gift = order.details().gift();
    return new OrderSummary.Item(
        order.product().goods().kind(),
        texts.of(order.product().name()),
        order.price().display(),
        order.price().minorUnits() == 0,
        own && (lines.size() > 1 || order.details().quantity() > 1 || order.pricing().units() > 1)
            ? lines
            : List.of(),
        own && gift != null ? gift.to().value() : null,
        order.details().deal() == null ? againPath(order, own) : null);
  }

  private static List<String> news(OrderBalance balance, Texts texts) {
    return Stream.concat(
            balance.owedBack().stream()
                .map(amount -> texts.get("news.paid_twice", amount.display())),
            balance.refunded().stream()
                .filter(amount -> amount.minorUnits() > 0)
                .map(
                    amount ->
                        texts.get("news.refunded", amount.display())
                            + (balance.refundedOfPrice() == 0
                                ? " " + texts.get("news.extra_refunded")
                                : "")))
        .toList();
  }

  /** A quote's id gives access to the quote, so a stranger is not shown it. */
  private static String againPath(Order order, boolean own) {
    ShopLink link = ShopLink.toRepeat(order, own);
    if (own && order.product().is(Goods.Kind.JOB) && !order.isWithdrawn()) {
      return QuotePage.pathOf(((QuotedJob) order.product().goods()).quote()) + link.jobQuery();
    }
    return own && (order.details().gift() != null || order.details().changes() != null)
        ? OrderAccess.pathOf(order.no()) + "/again"
        : link.address();
  }

  private Delivery delivery(Order order, boolean own, boolean paid, RoutingContext request) {
    String email = own ? order.email().value() : null;
    Goods goods = order.product().goods();
    if (!paid) {
      return new Delivery(email, Grant.NO_CODE, List.of(), null, null);
    }
    return switch (goods.kind()) {
      case LICENSE, PLAN ->
          new Delivery(
              email, own ? deliveries.present(order) : Grant.NO_CODE, List.of(), null, null);
      case CHANGE -> {
        deliveries.deliver(order);
        List<String> outcome =
            own
                ? deliveries.fulfilmentOf(order.product()).outcome(order, Texts.of(request))
                : List.of();
        yield new Delivery(email, Grant.NO_CODE, outcome, null, null);
      }
      case PACK -> {
        deliveries.deliver(order);
        CreditPack bought = ((CreditPack) goods).times(order.details().quantity());
        yield new Delivery(
            email, Grant.NO_CODE, List.of(), credits.of(order, bought, request), null);
      }
      case JOB ->
          new Delivery(
              email,
              Grant.NO_CODE,
              List.of(),
              null,
              own ? jobs.forBuyer(order).map(JobPanel::of).orElse(null) : null);
    };
  }
}
