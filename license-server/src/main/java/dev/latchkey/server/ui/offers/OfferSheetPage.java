package dev.latchkey.server.ui.offers;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.orders.api.PriceLine;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.direct.OfferMailer;
import dev.latchkey.server.sales.orders.model.Deal;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.receipts.Seller;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.bank.BankGateway;
import dev.latchkey.server.services.setup.LiveSettings;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.layout.QrCode;
import dev.latchkey.server.ui.shop.OrderAccess;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The quote, which the buyer prints or forwards to whoever approves and pays it. */
@Path("/")
@Access(Permission.PUBLIC)
public class OfferSheetPage {

  private final OrderRepository orders;
  private final OrderAccess access;
  private final OrderTokenService tokens;
  private final GatewayRegistry gateways;
  private final LiveSettings settings;
  private final PageFactory pages;
  private final Vendor vendor;
  private final Clock clock;

  /**
   * What the quote says. It has no {@code payUrl} once it has expired, nor any {@code bank} lines.
   */
  public record Sheet(
      String no,
      LocalDate madeOn,
      LocalDate validThrough,
      List<String> buyer,
      List<PriceLine> lines,
      Amount total,
      @Nullable String note,
      @Nullable String payUrl,
      List<String> bank) {

    public QrCode payCode() {
      return QrCode.of(requireNonNull(payUrl));
    }
  }

  @CheckedTemplate(basePath = "ui/offers")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance quote(Page page, Seller seller, Sheet quote);
  }

  OfferSheetPage(
      OrderRepository orders,
      OrderAccess access,
      OrderTokenService tokens,
      GatewayRegistry gateways,
      LiveSettings settings,
      PageFactory pages,
      Vendor vendor,
      Clock clock) {
    this.orders = orders;
    this.access = access;
    this.tokens = tokens;
    this.gateways = gateways;
    this.settings = settings;
    this.pages = pages;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/orders/{orderNo}/quote")
  @Operation(hidden = true)
  public Response show(
      @RestPath String orderNo, @RestQuery @Nullable String token, RoutingContext request) {
    if (!access.admits(new OrderNo(orderNo), token, request)) {
      throw Refusal.because(ErrorCode.UNAUTHORIZED, "offer.not_yours");
    }
    Order order = orders.get(new OrderNo(orderNo));
    Deal deal = OfferMailer.offerOf(order);
    String path = "/orders/" + order.no().inUrl();
    if (order.paidAt() != null) {
      return pages.redirect(path);
    }
    Page page = pages.frame(request, path + "/quote");
    boolean open = order.statusAt(clock.instant()) == Order.Status.PENDING;
    Sheet sheet =
        new Sheet(
            order.no().value(),
            vendor.dayOf(order.createdAt()),
            vendor.dayOf(order.expiresAt()),
            Stream.concat(Stream.ofNullable(deal.company()), Stream.of(order.email().value()))
                .toList(),
            PriceLine.of(order, page.t()),
            Amount.of(order.price()),
            deal.note(),
            open ? tokens.linkTo(order.no()).toString() : null,
            BankGateway.in(gateways)
                .filter(bank -> open && bank.currencies().contains(order.price().currency()))
                .stream()
                .flatMap(bank -> bank.speaking(page.t().lang()).instructions().lines())
                .toList());
    return PageFactory.html(200, Templates.quote(page, Seller.from(settings.current()), sheet))
        .build();
  }
}
