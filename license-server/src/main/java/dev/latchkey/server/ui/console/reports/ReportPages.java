package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.backoffice.reports.CreditTotalsQuery;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.backoffice.reports.FinanceQuery;
import dev.latchkey.server.backoffice.reports.OrderFilter;
import dev.latchkey.server.backoffice.reports.OrderListQuery;
import dev.latchkey.server.backoffice.reports.OrderParameters;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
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
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The console's order list and finance page. */
@Path("/")
@Access(Permission.READ)
public class ReportPages {
  private final ConsoleLayoutFactory layouts;
  private final OrderListQuery list;
  private final FinanceQuery ledger;
  private final CreditTotalsQuery credits;
  private final ProductRepository catalog;
  private final List<GatewayProvider> gateways;
  private final Vendor vendor;
  private final Clock clock;

  /** A common range; its label is the message {@code range.<name>}. */
  public record Shortcut(String name, DateRange days) {}

  /** The order list's filters, as they are filled in. */
  public record Form(
      List<Menu> menus,
      String from,
      String to,
      String email,
      String ref,
      String coupon,
      String query) {}

  /** A filter that is chosen from a list. */
  public record Menu(String name, List<Choice> choices) {}

  /** An entry of a {@link Menu}. */
  public record Choice(String value, String label, boolean chosen) {}

  ReportPages(
      ConsoleLayoutFactory layouts,
      OrderListQuery list,
      FinanceQuery ledger,
      CreditTotalsQuery credits,
      ProductRepository catalog,
      @All List<GatewayProvider> gateways,
      Vendor vendor,
      Clock clock) {
    this.layouts = layouts;
    this.list = list;
    this.ledger = ledger;
    this.credits = credits;
    this.catalog = catalog;
    this.gateways = gateways;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/console/orders")
  @Operation(hidden = true)
  public Response orders(
      @BeanParam OrderParameters parameters,
      @RestQuery @Nullable String before,
      RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    OrderFilter filter = parameters.parse();
    OrderListQuery.Slice page = list.page(filter, before);
    return ConsoleLayoutFactory.show(
        ReportTemplates.orders(
            frame,
            form(filter, frame.t()),
            page.orders(),
            before == null,
            page.next().map(filter::queryBefore).orElse(null)));
  }

  @GET
  @Path("/console/finance")
  @Access(Permission.FINANCE)
  @Operation(hidden = true)
  public Response finance(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    LocalDate today = vendor.dayOf(clock.instant());
    DateRange days = DateRange.parse(from, to, today);
    Function<ProductId, String> names = names(catalog.all(), frame.t());
    return ConsoleLayoutFactory.show(
        ReportTemplates.finance(
            frame,
            days,
            shortcuts(today),
            ledger.figures(days).stream()
                .map(figures -> CurrencySection.of(figures, days, names, frame.t()))
                .toList(),
            credits.figures(days, frame.t())));
  }

  private static List<Shortcut> shortcuts(LocalDate today) {
    LocalDate month = today.withDayOfMonth(1);
    return List.of(
        new Shortcut("week", new DateRange(today.minusDays(6), today)),
        new Shortcut("thirty", new DateRange(today.minusDays(29), today)),
        new Shortcut("month", new DateRange(month, today)),
        new Shortcut("last_month", new DateRange(month.minusMonths(1), month.minusDays(1))),
        new Shortcut("year", new DateRange(today.withDayOfYear(1), today)));
  }

  /** The id tells namesakes apart, and stands in for a product that is not in the catalog. */
  private static Function<ProductId, String> names(List<Product> products, Texts texts) {
    Map<ProductId, String> names =
        products.stream()
            .collect(Collectors.toMap(Product::id, product -> texts.of(product.name())));
    return id -> {
      String name = names.getOrDefault(id, id.value());
      return Collections.frequency(names.values(), name) > 1
          ? name + " (" + id.value() + ")"
          : name;
    };
  }

  private Form form(OrderFilter filter, Texts texts) {
    List<Product> products = catalog.all();
    return new Form(
        List.of(
            menu(
                "status",
                Stream.of(Order.Status.values()),
                filter.status(),
                EnumNames::name,
                status -> texts.of("state", EnumNames.name(status))),
            menu(
                "product",
                products.stream().map(Product::id),
                filter.product(),
                ProductId::value,
                names(products, texts)),
            menu(
                "gateway",
                Stream.concat(
                    gateways.stream().map(GatewayProvider::id), GatewayId.WITHOUT_SERVICE.stream()),
                filter.gateway(),
                GatewayId::value,
                id -> id.nameIn(texts))),
        filter.from().map(LocalDate::toString).orElse(""),
        filter.to().map(LocalDate::toString).orElse(""),
        filter.email().map(Email::value).orElse(""),
        filter.ref().orElse(""),
        filter.coupon().orElse(""),
        filter.query());
  }

  private static <T> Menu menu(
      String name,
      Stream<T> known,
      Optional<T> chosen,
      Function<T, String> value,
      Function<T, String> label) {
    return new Menu(
        name,
        Stream.concat(known, chosen.stream())
            .distinct()
            .map(
                each ->
                    new Choice(
                        value.apply(each), label.apply(each), chosen.equals(Optional.of(each))))
            .toList());
  }
}
