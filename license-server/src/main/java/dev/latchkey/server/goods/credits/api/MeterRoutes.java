package dev.latchkey.server.goods.credits.api;

import dev.latchkey.server.goods.credits.metering.MeterRepository;
import dev.latchkey.server.goods.credits.metering.UsageCharge;
import dev.latchkey.server.goods.credits.spending.Receipt;
import dev.latchkey.server.goods.credits.spending.SpendingService;
import dev.latchkey.server.goods.credits.wallet.IdempotencyKey;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.NeverThrottled;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Metered use. Only the vendor's back end knows who owns a resource, so only it may call these. */
@Path("/api/v1/meters/{id}")
@NeverThrottled
@Access(Permission.CREDITS)
public class MeterRoutes {
  private final MeterRepository meters;
  private final AccountRepository accounts;
  private final SpendingService spending;

  MeterRoutes(MeterRepository meters, AccountRepository accounts, SpendingService spending) {
    this.meters = meters;
    this.accounts = accounts;
    this.spending = spending;
  }

  /**
   * A use.
   *
   * @param quantity how many units, unless the meter has a price per call
   * @param accountId the user, if signed in
   * @param ownerId the owner of the resource
   * @param late for a spend: the use has happened already
   * @param seconds for a hold: how long it lasts
   */
  public record Usage(
      @Nullable Long quantity,
      @Nullable String accountId,
      @Nullable String ownerId,
      boolean late,
      @Nullable Integer seconds) {
    /** Not its cost, so that a repeat still matches after the meter's price has changed. */
    String describe(String meter) {
      return meter + " " + quantity + " " + accountId + " " + ownerId;
    }
  }

  @POST
  @Path("/check")
  @Operation(summary = "Price a use, and ask whether its payer can afford it")
  public SpendingService.Check check(@RestPath String id, @Nullable Usage body) {
    return charge(id, Fields.body(body))
        .map(spending::check)
        .orElse(new SpendingService.Check(true, 0, 0, 0));
  }

  @POST
  @Path("/spend")
  @Operation(summary = "Charge a use to its payer; 204 when it names no account and nobody pays")
  public @Nullable Receipt spend(@RestPath String id, @Nullable Usage body, RoutingContext http) {
    Usage usage = Fields.body(body);
    IdempotencyKey idempotency = IdempotencyKey.of(http, "meter spend " + usage.describe(id));
    return charge(id, usage)
        .map(charge -> spending.spend(charge, usage.late(), idempotency))
        .orElse(null);
  }

  @POST
  @Path("/holds")
  @Operation(summary = "Hold the price of a use; commit or release it on the payer's wallet")
  public @Nullable Receipt hold(@RestPath String id, @Nullable Usage body, RoutingContext http) {
    Usage usage = Fields.body(body);
    Duration lifetime = WalletRoutes.lifetimeOf(usage.seconds());
    IdempotencyKey idempotency =
        IdempotencyKey.of(http, "meter hold " + lifetime + " " + usage.describe(id));
    return charge(id, usage)
        .map(charge -> spending.hold(charge, lifetime, idempotency))
        .orElse(null);
  }

  private Optional<UsageCharge> charge(String id, Usage usage) {
    return meters
        .get(id)
        .charge(usage.quantity(), account(usage.accountId()), account(usage.ownerId()));
  }

  private @Nullable Account account(@Nullable String id) {
    return id == null ? null : accounts.get(new AccountId(id));
  }
}
