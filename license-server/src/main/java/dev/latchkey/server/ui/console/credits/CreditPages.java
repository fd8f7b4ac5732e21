package dev.latchkey.server.ui.console.credits;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.credits.metering.Meter;
import dev.latchkey.server.goods.credits.metering.MeterRepository;
import dev.latchkey.server.goods.credits.metering.UnitBody;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.metering.UnitRules;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.AccountView;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The tables of units, meters and whitelisted accounts. */
@Path("/console/credits")
@Access(Permission.READ)
public class CreditPages {
  private static final int MAX_QUERY_LENGTH = 254;
  private static final int MAX_PAGE = 10_000;

  private final ConsoleLayoutFactory layouts;
  private final UnitRepository units;
  private final MeterRepository meters;
  private final AccountRepository accounts;

  /** A meter in words. It is stranded when no product sells its unit and no rule gives it. */
  public record MeterRow(String id, String price, String payer, boolean stranded) {}

  /** A page of the whitelist, counted from 1. */
  public record Whitelist(List<AccountView> accounts, String query, int page, boolean more) {}

  @CheckedTemplate(basePath = "ui/console/credits")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance list(
        ConsoleLayout f, List<UnitBody> units, List<MeterRow> meters, Whitelist whitelist);
  }

  CreditPages(
      ConsoleLayoutFactory layouts,
      UnitRepository units,
      MeterRepository meters,
      AccountRepository accounts) {
    this.layouts = layouts;
    this.units = units;
    this.meters = meters;
    this.accounts = accounts;
  }

  @GET
  @Operation(hidden = true)
  public Response credits(
      @RestQuery @Nullable String query,
      @RestQuery @Nullable Integer page,
      RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    boolean edits = frame.actor().may(Permission.CATALOG);
    List<UnitRules> known = edits ? units.all() : List.of();
    return ConsoleLayoutFactory.show(
        Templates.list(
            frame,
            known.stream().map(UnitBody::of).toList(),
            edits
                ? meters.all().stream().map(meter -> rowOf(meter, known, frame.t())).toList()
                : List.of(),
            whitelist(
                PlainText.line(requireNonNullElse(query, ""), MAX_QUERY_LENGTH),
                Fields.number("page", requireNonNullElse(page, 1), 1, MAX_PAGE))));
  }

  private MeterRow rowOf(Meter meter, List<UnitRules> known, Texts texts) {
    return new MeterRow(
        meter.id(),
        meter.priceIn(texts.of(units.get(meter.unit()).name())).in(texts),
        meter.payerInWords().in(texts),
        known.stream().noneMatch(rules -> rules.unit().equals(meter.unit())));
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
