package dev.latchkey.server.ui.shop;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.changes.ChangeOffers;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.office.CsvWriter;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.ui.shop.form.ShopLink;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** What an order's page links to for its buyer alone. */
@Path("/")
@Access(Permission.PUBLIC)
public class OwnOrderRoutes {
  private final OrderRepository orders;
  private final OrderAccess access;
  private final DeliveryService deliveries;
  private final OrderFormService forms;
  private final LicenseRepository licenses;
  private final ChangeOffers changes;
  private final LicenseLinks links;
  private final Clock clock;

  OwnOrderRoutes(
      OrderRepository orders,
      OrderAccess access,
      DeliveryService deliveries,
      OrderFormService forms,
      LicenseRepository licenses,
      ChangeOffers changes,
      LicenseLinks links,
      Clock clock) {
    this.orders = orders;
    this.access = access;
    this.deliveries = deliveries;
    this.forms = forms;
    this.licenses = licenses;
    this.changes = changes;
    this.links = links;
    this.clock = clock;
  }

  @GET
  @Path("/orders/{orderNo}/codes.csv")
  @Operation(hidden = true)
  public Response codes(@RestPath String orderNo, RoutingContext request) {
    Order order = own(orderNo, request);
    List<String> codes =
        order.statusAt(clock.instant()) == Order.Status.PAID
            ? deliveries.present(order).codeTexts()
            : List.of();
    if (codes.isEmpty()) {
      throw Refusal.because(ErrorCode.NOT_FOUND, "order.no_codes");
    }
    String heading = Texts.of(request).get("order.csv_code");
    return CsvWriter.download(
        "codes-" + order.no().inUrl(),
        csv -> {
          csv.text(heading).endRow();
          for (String code : codes) {
            csv.text(code).endRow();
          }
        });
  }

  /** A gift's address and message must not go into a link. */
  @GET
  @Path("/orders/{orderNo}/again")
  @Operation(hidden = true)
  public Response orderAgain(@RestPath String orderNo, RoutingContext request) {
    Order order = own(orderNo, request);
    ShopLink link = ShopLink.toRepeat(order, true);
    return forms.repeat(
        order,
        stillChangeable(order)
            .map(
                license ->
                    link.renewing(license.id(), links.token(LicenseLinks.Kind.RENEWAL, license)))
            .orElse(link),
        request);
  }

  /** Whoever placed the order had the license's code or link, which a new code makes worthless. */
  private Optional<License> stillChangeable(Order order) {
    return Optional.ofNullable(order.details().changes())
        .flatMap(id -> licenses.find(new LicenseId(id)))
        .filter(
            license -> {
              Instant replacedAt = license.standing().replacedAt();
              return replacedAt == null || replacedAt.isBefore(order.createdAt());
            })
        .filter(
            license ->
                changes.forLicense(license).stream()
                    .anyMatch(offered -> offered.id().equals(order.product().id())));
  }

  private Order own(String orderNo, RoutingContext request) {
    OrderNo no = new OrderNo(orderNo);
    if (!access.admits(no, null, request)) {
      throw Refusal.because(ErrorCode.NOT_FOUND, "order.not_yours");
    }
    return orders.get(no);
  }
}
