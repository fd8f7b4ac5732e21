package dev.latchkey.server.goods.credits.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.metering.UsageCharge;
import dev.latchkey.server.goods.credits.spending.Receipt;
import dev.latchkey.server.goods.credits.spending.SpendingService;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.goods.credits.wallet.EntryCause;
import dev.latchkey.server.goods.credits.wallet.Hold;
import dev.latchkey.server.goods.credits.wallet.IdempotencyKey;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.NeverThrottled;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountAccess;
import dev.latchkey.server.sales.catalog.Unit;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Spending, by the vendor's back end or with an account's own token. */
@Path("/api/v1/accounts/{id}/wallets")
@NeverThrottled
@Access(Permission.ACCOUNT)
public class WalletRoutes {
  private final AccountAccess access;
  private final SpendingService spending;
  private final WalletPresenter balances;
  private final UnitRepository units;

  WalletRoutes(
      AccountAccess access,
      SpendingService spending,
      WalletPresenter balances,
      UnitRepository units) {
    this.units = units;
    this.access = access;
    this.spending = spending;
    this.balances = balances;
  }

  /**
   * A use.
   *
   * @param amount how many credits
   * @param source a label for the ledger
   * @param late for a spend: the use has happened already
   * @param seconds for a hold: how long it lasts
   */
  public record Use(
      @Nullable Integer amount, @Nullable String source, boolean late, @Nullable Integer seconds) {}

  /** What the work came to, in credits or in its meter's units; with neither, all that was held. */
  public record Used(@Nullable Integer amount, @Nullable Long quantity) {
    long costOf(Hold hold) {
      if (quantity != null && amount == null && hold.rate() != null) {
        return hold.rate().costOf(quantity);
      }
      if (quantity != null) {
        throw Refusal.invalid("quantity");
      }
      return amount == null ? hold.amount() : amount;
    }
  }

  static Duration lifetimeOf(@Nullable Integer seconds) {
    return Duration.ofSeconds(
        Fields.number("seconds", requireNonNullElse(seconds, 900), 1, 86_400));
  }

  @GET
  @Operation(summary = "Read all of an account's balances; the id me is the bearer's own")
  public List<WalletView> all(@RestPath String id, RoutingContext http) {
    return balances.of(access.reach(id, http), Texts.of(http));
  }

  @GET
  @Path("/{unit}")
  @Operation(summary = "Read one balance")
  public WalletView read(@RestPath String id, @RestPath String unit, RoutingContext http) {
    return balances.of(access.reach(id, http), unitOf(unit), Texts.of(http));
  }

  @POST
  @Path("/{unit}/check")
  @Operation(summary = "Ask whether a spend would succeed")
  public SpendingService.Check check(
      @RestPath String id, @RestPath String unit, @Nullable Use body, RoutingContext http) {
    return spending.check(charge(id, unit, body, http));
  }

  @POST
  @Path("/{unit}/spend")
  @Operation(summary = "Spend credits, once for each Idempotency-Key")
  public Receipt spend(
      @RestPath String id, @RestPath String unit, @Nullable Use body, RoutingContext http) {
    UsageCharge charge = charge(id, unit, body, http);
    boolean late = Fields.body(body).late();
    // A late use is never refused, so any device could fill the disk with made-up units.
    if (late && AccountAccess.hasAccountToken(http) && !units.isKnown(charge.unit())) {
      throw Refusal.invalid("unit", unit);
    }
    // Not whether it is late: the first attempt may have got through.
    IdempotencyKey idempotency =
        IdempotencyKey.of(http, "spend " + charge.cost() + " " + charge.cause().source());
    return spending.spend(charge, late, idempotency);
  }

  @POST
  @Path("/{unit}/holds")
  @Operation(summary = "Set credits aside until a commit, a release or the hold's end")
  public Receipt hold(
      @RestPath String id, @RestPath String unit, @Nullable Use body, RoutingContext http) {
    UsageCharge charge = charge(id, unit, body, http);
    Duration lifetime = lifetimeOf(Fields.body(body).seconds());
    IdempotencyKey idempotency =
        IdempotencyKey.of(
            http, "hold " + charge.cost() + " " + lifetime + " " + charge.cause().source());
    return spending.hold(charge, lifetime, idempotency);
  }

  @POST
  @Path("/{unit}/holds/{holdId}/commit")
  @Operation(summary = "Spend a hold, or part of it")
  public Receipt commit(
      @RestPath String id,
      @RestPath String unit,
      @RestPath String holdId,
      @Nullable Used body,
      RoutingContext http) {
    Used used = requireNonNullElse(body, new Used(null, null));
    Account account = access.reach(id, http);
    IdempotencyKey idempotency =
        IdempotencyKey.of(http, "commit " + holdId + " " + used.amount() + " " + used.quantity());
    return spending.commit(account, unitOf(unit), holdId, used::costOf, idempotency);
  }

  @POST
  @Path("/{unit}/holds/{holdId}/release")
  @Operation(summary = "Give a hold's credits back")
  public Receipt release(
      @RestPath String id, @RestPath String unit, @RestPath String holdId, RoutingContext http) {
    return spending.release(
        access.reach(id, http), unitOf(unit), holdId, IdempotencyKey.of(http, "release " + holdId));
  }

  private UsageCharge charge(String id, String unit, @Nullable Use body, RoutingContext http) {
    Use use = Fields.body(body);
    return new UsageCharge(
        access.reach(id, http),
        unitOf(unit),
        Fields.number("amount", use.amount(), 1, Unit.MAX_AMOUNT),
        false,
        new EntryCause(Fields.optionalText("source", use.source(), 100), null, null),
        null);
  }

  static Unit unitOf(String text) {
    return new Unit(Fields.id("unit", text));
  }
}
