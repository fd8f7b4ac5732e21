package dev.latchkey.server.ui.shop;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.orders.checkout.PayerResolver;
import dev.latchkey.server.sales.orders.checkout.PaymentStarter;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.settlement.Reconciler;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.views.OrderSummary;
import dev.latchkey.server.ui.shop.views.PayPanel;
import dev.latchkey.server.ui.shop.views.PayPanelPresenter;
import dev.latchkey.server.ui.shop.views.SelectedPayment;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The page that takes the payment and then shows the code, the credits or the job. */
@Path("/")
@Access(Permission.PUBLIC)
public class OrderPage {
  private final OrderRepository orders;
  private final OrderAccess access;
  private final PaymentStarter paymentStarter;
  private final PayerResolver payers;
  private final PayPanelPresenter panels;
  private final Reconciler reconciler;
  private final OrderSummaryPresenter summaries;
  private final PageFactory pages;
  private final Clock clock;
  private final OrderFormService forms;

  OrderPage(
      OrderRepository orders,
      OrderAccess access,
      PaymentStarter paymentStarter,
      PayerResolver payers,
      PayPanelPresenter panels,
      Reconciler reconciler,
      OrderSummaryPresenter summaries,
      PageFactory pages,
      Clock clock,
      OrderFormService forms) {
    this.orders = orders;
    this.access = access;
    this.paymentStarter = paymentStarter;
    this.payers = payers;
    this.panels = panels;
    this.reconciler = reconciler;
    this.summaries = summaries;
    this.pages = pages;
    this.clock = clock;
    this.forms = forms;
  }

  /** What the waiting page asks for; {@code attempt} grows when its prompt is replaced. */
  public record Progress(String status, int attempt) {}

  @GET
  @Path("/orders/{orderNo}")
  @Operation(hidden = true)
  public Response show(
      @RestPath String orderNo,
      @RestQuery @Nullable String token,
      @RestQuery @Nullable String back,
      @RestQuery @Nullable String left,
      @RestQuery @Nullable String checked,
      RoutingContext request) {
    Order order = reconciler.watch(new OrderNo(orderNo));
    OrderNo asked = new OrderNo(orderNo);
    boolean admitted = access.admits(asked, token, request);
    if (!order.no().equals(asked)) {
      return pages.redirect(
          admitted ? access.pathWithToken(order.no()) : OrderAccess.pathOf(order.no()));
    }
    if (order.paidAt() != null) {
      forms.noteSeenPaid(order.no(), request);
    }
    boolean own = admitted || access.isSignedInForJob(order, request);
    return render(
        order, new Visit(own, back != null, left != null, checked != null, null), request);
  }

  @GET
  @Path("/orders/{orderNo}/progress")
  @Operation(hidden = true)
  public Progress progress(@RestPath String orderNo) {
    Order order = reconciler.watch(new OrderNo(orderNo));
    PaymentAttempt last = order.lastAttempt();
    boolean starting = last.prompt() == null && last.failure() == null;
    return new Progress(
        EnumNames.name(order.statusAt(clock.instant())),
        order.allAttempts().size() - (starting ? 1 : 0));
  }

  @GET
  @Path("/orders/{orderNo}/pay")
  @Operation(hidden = true)
  public Response pay(
      @RestPath String orderNo, @RestQuery @Nullable String code, RoutingContext request) {
    Order order = orders.get(new OrderNo(orderNo));
    if (order.awaitsChoice()) {
      return pages.redirect(OrderAccess.pathOf(order.no()));
    }
    return offer(
        order,
        () -> order.lastAttempt().way(),
        payers.of(request, null, code),
        offered -> handOver(offered, request),
        request);
  }

  @POST
  @Path("/orders/{orderNo}/pay")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response changeWay(
      @RestPath String orderNo,
      @RestForm @DefaultValue("") String payment,
      @RestForm @DefaultValue("") String csrf,
      RoutingContext request) {
    access.checkForm(new OrderNo(orderNo), csrf, request);
    Order order = orders.get(new OrderNo(orderNo));
    SelectedPayment picked = SelectedPayment.parse(payment);
    Payer payer = payers.of(request);
    return offer(
        order,
        () ->
            paymentStarter.optionFor(
                order.totals(), picked.gateway(), picked.method(), payer.browser()),
        payer,
        offered -> onwards(offered, clock.instant(), pages),
        request);
  }

  /** To the gateway's page if paying happens there, or else to the order's. */
  static Response onwards(Order order, Instant now, PageFactory pages) {
    PaymentPrompt prompt = promptOf(order, now);
    if (prompt instanceof PaymentPrompt.Redirect gateway) {
      return Response.seeOther(URI.create(gateway.url())).build();
    }
    return pages.redirect(
        prompt instanceof PaymentPrompt.HandOver
            ? PaymentStarter.payPath(order.no())
            : OrderAccess.pathOf(order.no()));
  }

  private static @Nullable PaymentPrompt promptOf(Order order, Instant now) {
    return order.statusAt(now) == Order.Status.PENDING ? order.lastAttempt().prompt() : null;
  }

  /** Anyone with the order's number may open this page, so it is made as for a stranger. */
  private Response handOver(Order order, RoutingContext request) {
    Instant now = clock.instant();
    if (!(promptOf(order, now) instanceof PaymentPrompt.HandOver gateway)) {
      return onwards(order, now, pages);
    }
    return PageFactory.html(
            200,
            ShopTemplates.handOver(
                pages.frame(request, PaymentStarter.payPath(order.no())),
                summaries.of(order, false, now, request),
                panels.of(order, now, null, null, request),
                gateway))
        .build();
  }

  /** A refusal is shown on the order's page, beside the other ways. */
  private Response offer(
      Order order,
      Supplier<PaymentOption> option,
      Payer payer,
      Function<Order, Response> next,
      RoutingContext request) {
    OrderNo no = order.no();
    try {
      return next.apply(paymentStarter.offer(no, option.get(), payer));
    } catch (Refusal refusal) {
      return render(
          orders.get(no),
          new Visit(access.admits(no, null, request), false, false, false, refusal),
          request);
    }
  }

  /**
   * How a browser came to the page.
   *
   * @param own it is the buyer's
   * @param back it has just come back from the gateway, and has probably paid
   * @param left it has come back without a sign of having paid
   * @param checked the buyer has asked whether the payment has arrived
   * @param refusal why the way to pay that it asked for did not start
   */
  private record Visit(
      boolean own, boolean back, boolean left, boolean checked, @Nullable Refusal refusal) {}

  private Response render(Order order, Visit visit, RoutingContext request) {
    Instant now = clock.instant();
    Page page =
        pages.frame(
            request,
            OrderAccess.pathOf(order.no())
                + (visit.back() ? "?back=1" : visit.left() ? "?left=1" : ""));
    OrderSummary summary = summaries.of(order, visit.own(), now, request);
    String csrf = visit.own() ? access.csrfToken(order.no()).reveal() : null;
    Refusal refusal = visit.refusal();
    PayPanel panel =
        order.statusAt(now) == Order.Status.PENDING && !visit.back()
            ? panels.of(order, now, csrf, refusal, request)
            : null;
    return PageFactory.html(
            refusal == null ? 200 : refusal.code().status(),
            ShopTemplates.order(page, summary, panel, visit.back(), visit.left(), visit.checked()))
        .build();
  }
}
