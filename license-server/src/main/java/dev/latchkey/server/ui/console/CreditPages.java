package dev.latchkey.server.ui.console;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.support.RefundPreviewService;
import dev.latchkey.server.goods.credits.metering.Meter;
import dev.latchkey.server.goods.credits.metering.MeterBody;
import dev.latchkey.server.goods.credits.metering.MeterRepository;
import dev.latchkey.server.goods.credits.metering.UnitBody;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.wallet.CreditLot;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.AccountView;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.orders.model.OrderNo;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The rules of credits, the whitelist, and what a refund would take back. */
@Path("/")
@Access(Permission.READ)
public class CreditPages {
  private static final int MAX_QUERY_LENGTH = 254;
  private static final int MAX_PAGE = 10_000;

  private final ConsoleLayoutFactory layouts;
  private final UnitRepository units;
  private final MeterRepository meters;
  private final AccountRepository accounts;
  private final RefundPreviewService previews;

  CreditPages(
      ConsoleLayoutFactory layouts,
      UnitRepository units,
      MeterRepository meters,
      AccountRepository accounts,
      RefundPreviewService previews) {
    this.layouts = layouts;
    this.units = units;
    this.meters = meters;
    this.accounts = accounts;
    this.previews = previews;
  }

  /** The units and meters, and what their forms offer. */
  public record Rules(List<UnitBody> units, List<MeterBody> meters) {
    public UnitBody blankUnit() {
      return new UnitBody(null, ProductBody.Text.BLANK, 0, 0, 0, orders().get(0), true);
    }

    public MeterBody blankMeter() {
      return new MeterBody(
          null, units.isEmpty() ? null : units.get(0).unit(), 1, null, payers().get(0));
    }

    public List<String> payers() {
      return Stream.of(Meter.Payer.values()).map(EnumNames::name).toList();
    }

    /** Every spending order, the usual one first. */
    public List<List<String>> orders() {
      List<String> kinds = Stream.of(CreditLot.Kind.values()).map(EnumNames::name).toList();
      return kinds.stream()
          .flatMap(a -> kinds.stream().flatMap(b -> kinds.stream().map(c -> List.of(a, b, c))))
          .filter(order -> order.containsAll(kinds))
          .toList();
    }
  }

  /** A page of the whitelist, counted from 1. */
  public record Whitelist(List<AccountView> accounts, String query, int page, boolean more) {}

  @GET
  @Path("/console/credits")
  @Operation(hidden = true)
  public Response credits(
      @RestQuery @Nullable String query,
      @RestQuery @Nullable Integer page,
      RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Rules rules =
        frame.actor().may(Permission.CATALOG)
            ? new Rules(
                units.all().stream().map(UnitBody::of).toList(),
                meters.all().stream().map(MeterBody::of).toList())
            : new Rules(List.of(), List.of());
    return ConsoleLayoutFactory.show(
        CreditTemplates.credits(
            frame,
            rules,
            whitelist(
                requireNonNullElse(Fields.optionalText("query", query, MAX_QUERY_LENGTH), "")
                    .strip(),
                Fields.number("page", requireNonNullElse(page, 1), 1, MAX_PAGE))));
  }

  /** Asked for as the amount is typed, so a half-typed one is answered in place. */
  @GET
  @Path("/console/orders/{orderNo}/refund-preview")
  @Access(Permission.REFUND)
  @Operation(hidden = true)
  public Response refundPreview(
      @RestPath String orderNo, @RestQuery @Nullable String amount, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    try {
      return ConsoleLayoutFactory.show(
          CreditTemplates.refundPreview(
              frame, previews.of(new OrderNo(orderNo), amount, frame.t())));
    } catch (Refusal refusal) {
      return ConsoleLayoutFactory.show(CreditTemplates.noPreview(refusal.explain(frame.t())));
    }
  }

  private Whitelist whitelist(String query, int page) {
    List<AccountView> found =
        accounts.whitelist(query, page - 1).stream().map(AccountView::of).toList();
    return new Whitelist(
        found,
        query,
        page,
        found.size() == AccountRepository.PAGE && !accounts.whitelist(query, page).isEmpty());
  }
}
