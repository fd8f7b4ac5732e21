package dev.latchkey.server.ui.console.reports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.reports.OrderFilter;
import dev.latchkey.server.backoffice.reports.OrderListQuery;
import dev.latchkey.server.backoffice.reports.OrderParameters;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.arc.All;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The console's order list. */
@Path("/")
@Access(Permission.READ)
public class OrderListPage {
  private final ConsoleLayoutFactory layouts;
  private final OrderListQuery list;
  private final ProductRepository catalog;
  private final List<GatewayProvider> gateways;

  /** The filters, as they are filled in. */
  public record Form(List<Field> fields, FieldError error) {}

  /** One filter, whose label is {@code filter.<name>}. With choices, it is a menu. */
  public record Field(String name, String type, String value, List<Choice> choices) {}

  /** An entry of a menu. */
  public record Choice(String value, String label) {}

  /**
   * What the filters found.
   *
   * @param first whether this is the page of the newest
   * @param older the query of the next page, if there is one
   */
  public record Found(
      OrderFilter filter, List<OrderListQuery.Row> rows, boolean first, @Nullable String older) {}

  OrderListPage(
      ConsoleLayoutFactory layouts,
      OrderListQuery list,
      ProductRepository catalog,
      @All List<GatewayProvider> gateways) {
    this.layouts = layouts;
    this.list = list;
    this.catalog = catalog;
    this.gateways = gateways;
  }

  @GET
  @Path("/console/orders")
  @Operation(hidden = true)
  public Response orders(
      @BeanParam OrderParameters parameters,
      @RestQuery @Nullable String before,
      RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    List<Field> fields = fields(request, frame.t());
    OrderFilter filter;
    try {
      filter = parameters.parse();
    } catch (Refusal refusal) {
      FieldError error = FieldError.of(refusal, frame.t());
      return error.show(ReportTemplates.orders(frame, new Form(fields, error), null));
    }
    OrderListQuery.Slice page = list.page(filter, before);
    return ConsoleLayoutFactory.show(
        ReportTemplates.orders(
            frame,
            new Form(fields, FieldError.NONE),
            new Found(
                filter,
                page.rows(),
                before == null,
                page.next().map(filter::queryBefore).orElse(null))));
  }

  private List<Field> fields(RoutingContext request, Texts texts) {
    List<Product> products = catalog.all();
    ProductNames names = ProductNames.of(products, texts);
    Choice any = new Choice("", texts.get("list.any"));
    return List.of(
        menu(request, "status", any, named(Stream.of(Order.Status.values()), "state", texts)),
        menu(
            request,
            "product",
            any,
            products.stream().map(each -> new Choice(each.id().value(), names.of(each.id())))),
        menu(
            request,
            "gateway",
            any,
            Stream.concat(
                    gateways.stream().map(GatewayProvider::id), GatewayId.WITHOUT_SERVICE.stream())
                .map(id -> new Choice(id.value(), id.nameIn(texts)))),
        menu(
            request,
            "currency",
            any,
            products.stream()
                .flatMap(product -> product.prices().stream())
                .map(price -> new Choice(price.currency().value(), price.currency().value()))),
        input(request, "email", "email"),
        menu(
            request,
            "dates",
            new Choice("placed", texts.get("dates.placed")),
            named(Stream.of(OrderFilter.Dates.values()), "dates", texts)),
        input(request, "from", "date"),
        input(request, "to", "date"),
        input(request, "ref", "text"),
        input(request, "coupon", "text"));
  }

  private static Stream<Choice> named(Stream<Enum<?>> constants, String family, Texts texts) {
    return constants.map(EnumNames::name).map(name -> new Choice(name, texts.of(family, name)));
  }

  /** A link may name what the menu lacks, such as a channel or an imported product. */
  private static Field menu(
      RoutingContext request, String name, Choice usual, Stream<Choice> others) {
    String value = input(request, name, "").value();
    List<Choice> choices =
        new ArrayList<>(Stream.concat(Stream.of(usual), others).distinct().toList());
    if (!value.isBlank() && choices.stream().noneMatch(choice -> choice.value().equals(value))) {
      choices.add(new Choice(value, value));
    }
    return new Field(name, "", value, choices);
  }

  private static Field input(RoutingContext request, String name, String type) {
    return new Field(
        name, type, requireNonNullElse(request.queryParams().get(name), ""), List.of());
  }
}
