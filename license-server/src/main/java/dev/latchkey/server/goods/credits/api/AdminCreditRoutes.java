package dev.latchkey.server.goods.credits.api;

import dev.latchkey.server.goods.credits.metering.Meter;
import dev.latchkey.server.goods.credits.metering.MeterBody;
import dev.latchkey.server.goods.credits.metering.MeterRepository;
import dev.latchkey.server.goods.credits.metering.MeterService;
import dev.latchkey.server.goods.credits.metering.UnitBody;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.spending.Receipt;
import dev.latchkey.server.goods.credits.spending.SpendingService;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.goods.credits.wallet.EntryCause;
import dev.latchkey.server.goods.credits.wallet.IdempotencyKey;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.catalog.IdSpelling;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Units, meters and balances, for staff. */
@Path("/api/v1")
@Access(Permission.CATALOG)
public class AdminCreditRoutes {
  private final UnitRepository units;
  private final MeterRepository meters;
  private final AccountRepository accounts;
  private final SpendingService spending;
  private final WalletPresenter balances;
  private final AuditLog audit;
  private final MeterService meterService;
  private final EditGuard edits;

  AdminCreditRoutes(
      UnitRepository units,
      MeterRepository meters,
      AccountRepository accounts,
      SpendingService spending,
      WalletPresenter balances,
      AuditLog audit,
      MeterService meterService,
      EditGuard edits) {
    this.units = units;
    this.meters = meters;
    this.accounts = accounts;
    this.spending = spending;
    this.balances = balances;
    this.audit = audit;
    this.meterService = meterService;
    this.edits = edits;
  }

  /** Credits to add, or with a minus sign to remove. */
  public record BalanceChange(@Nullable Integer amount, @Nullable String reason) {}

  @GET
  @Path("/admin/units")
  @Operation(summary = "List the units of credit and their rules")
  public List<UnitBody> units() {
    return units.all().stream().map(UnitBody::of).toList();
  }

  @PUT
  @Path("/admin/units/{unit}")
  @Access(value = Permission.CATALOG, audit = "unit")
  @Operation(summary = "Set a unit's name, free credits, spending order and metering")
  public UnitBody putUnit(
      @RestPath String unit,
      @HeaderParam("If-None-Match") @Nullable String onlyNew,
      @Nullable UnitBody body,
      RoutingContext request) {
    UnitBody asked = Fields.body(body);
    audit.note(request, unit, asked.inWords());
    Unit checked = WalletRoutes.unitOf(unit);
    return edits.unlessChanged(
        request,
        () -> units.find(checked).map(UnitBody::of),
        () ->
            UnitBody.of(
                "*".equals(onlyNew) ? units.add(checked, asked) : units.put(checked, asked)));
  }

  @GET
  @Path("/admin/meters")
  @Operation(summary = "List the meters")
  public List<MeterBody> meters() {
    return meters.all().stream().map(MeterBody::of).toList();
  }

  @PUT
  @Path("/admin/meters/{id}")
  @Access(value = Permission.CATALOG, audit = "meter")
  @Operation(summary = "Create or replace a meter; with If-None-Match: *, only create")
  public MeterBody putMeter(
      @RestPath String id,
      @HeaderParam("If-None-Match") @Nullable String onlyNew,
      @Nullable MeterBody body,
      RoutingContext request) {
    Meter meter = Fields.body(body).checked(id);
    audit.note(
        request,
        id,
        Message.of("meter.saved", meter.priceIn(meter.unit().value()), meter.payerInWords()));
    return edits.unlessChanged(
        request,
        () -> meters.find(id).map(MeterBody::of),
        () -> MeterBody.of(meterService.save(meter, "*".equals(onlyNew))));
  }

  @DELETE
  @Path("/admin/meters/{id}")
  @Access(value = Permission.CATALOG, audit = "meter_remove")
  @Operation(summary = "Remove a meter")
  public void removeMeter(@RestPath String id, RoutingContext request) {
    audit.note(request, id, "");
    meters.remove(id);
  }

  @GET
  @Path("/admin/accounts/{id}/wallets")
  @Access(Permission.READ)
  @Operation(summary = "Read an account's balances")
  public List<WalletView> wallets(@RestPath String id, RoutingContext request) {
    return balances.of(accounts.get(new AccountId(id)), Texts.of(request));
  }

  @POST
  @Path("/admin/accounts/{id}/wallets/{unit}/adjust")
  @Access(value = Permission.SUPPORT, audit = "wallet_adjust")
  @Operation(summary = "Change a balance with a reason, once for each Idempotency-Key")
  public Receipt adjust(
      @RestPath String id,
      @RestPath String unit,
      @Nullable BalanceChange body,
      RoutingContext request) {
    int amount =
        Fields.number("amount", Fields.body(body).amount(), -Unit.MAX_AMOUNT, Unit.MAX_AMOUNT);
    if (amount == 0) {
      throw Refusal.invalid("no_change").at("amount");
    }
    String reason = Fields.reason(Fields.body(body).reason());
    Account account = accounts.get(new AccountId(id));
    Unit known =
        IdSpelling.among(
            balances.of(account, Texts.of(request)).stream()
                .map(each -> new Unit(each.unit()))
                .toList(),
            WalletRoutes.unitOf(unit));
    audit.note(
        request,
        account.id().value(),
        Message.of(
            amount > 0 ? "wallet.added" : "wallet.removed",
            Math.abs(amount),
            known.value(),
            reason));
    return spending.adjust(
        account,
        known,
        amount,
        new EntryCause(Actor.of(request).name(), null, reason),
        IdempotencyKey.of(request, "adjust " + amount + " " + reason));
  }
}
