package dev.latchkey.server.ui.console.credits;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.credits.metering.Meter;
import dev.latchkey.server.goods.credits.metering.MeterBody;
import dev.latchkey.server.goods.credits.metering.MeterRepository;
import dev.latchkey.server.goods.credits.metering.UnitBody;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.metering.UnitRules;
import dev.latchkey.server.goods.credits.wallet.CreditLot;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import dev.latchkey.server.ui.console.products.Choice;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The form of one unit, or of one meter. */
@Path("/console/credits")
@Access(Permission.CATALOG)
public class CreditRulePages {
  private static final List<String> PAYERS =
      Stream.of(Meter.Payer.values()).map(EnumNames::name).toList();

  private static final List<List<String>> SPENDING_ORDERS = spendingOrders();

  private final ConsoleLayoutFactory layouts;
  private final UnitRepository units;
  private final MeterRepository meters;

  @CheckedTemplate(basePath = "ui/console/credits")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance unit(ConsoleLayout f, UnitBody unit, List<List<String>> orders);

    static native TemplateInstance meter(
        ConsoleLayout f, MeterBody meter, List<Choice> units, List<String> payers);
  }

  CreditRulePages(ConsoleLayoutFactory layouts, UnitRepository units, MeterRepository meters) {
    this.layouts = layouts;
    this.units = units;
    this.meters = meters;
  }

  @GET
  @Path("/new-unit")
  @Operation(hidden = true)
  public Response newUnit(RoutingContext request) {
    return show(
        new UnitBody(null, ProductBody.Text.BLANK, 0, 0, 0, SPENDING_ORDERS.get(0), true), request);
  }

  @GET
  @Path("/units/{unit}")
  @Operation(hidden = true)
  public Response unit(@RestPath String unit, RoutingContext request) {
    return show(
        units
            .find(new Unit(unit))
            .map(UnitBody::of)
            .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "invalid.unit", unit)),
        request);
  }

  @GET
  @Path("/new-meter")
  @Operation(hidden = true)
  public Response newMeter(RoutingContext request) {
    return show(new MeterBody(null, null, 1, null, PAYERS.get(0)), request);
  }

  @GET
  @Path("/meters/{id}")
  @Operation(hidden = true)
  public Response meter(@RestPath String id, RoutingContext request) {
    return show(MeterBody.of(meters.get(id)), request);
  }

  private Response show(UnitBody unit, RoutingContext request) {
    return ConsoleLayoutFactory.show(Templates.unit(layouts.of(request), unit, SPENDING_ORDERS));
  }

  /** The meter's own unit is a choice even if nothing gives it, or saving would change it. */
  private Response show(MeterBody meter, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    List<Choice> choices =
        Stream.concat(
                units.all().stream().map(UnitRules::unit),
                Stream.ofNullable(meter.unit()).map(Unit::new))
            .distinct()
            .map(unit -> Choice.of(units.get(unit), frame.t()))
            .toList();
    return ConsoleLayoutFactory.show(Templates.meter(frame, meter, choices, PAYERS));
  }

  /** Every one, the usual one first. */
  private static List<List<String>> spendingOrders() {
    List<String> kinds = Stream.of(CreditLot.Kind.values()).map(EnumNames::name).toList();
    return kinds.stream()
        .flatMap(a -> kinds.stream().flatMap(b -> kinds.stream().map(c -> List.of(a, b, c))))
        .filter(order -> order.containsAll(kinds))
        .toList();
  }
}
