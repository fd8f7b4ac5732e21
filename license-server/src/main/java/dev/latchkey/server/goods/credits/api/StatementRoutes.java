package dev.latchkey.server.goods.credits.api;

import dev.latchkey.server.goods.credits.spending.BalanceTrend;
import dev.latchkey.server.goods.credits.spending.EntryFilter;
import dev.latchkey.server.goods.credits.spending.StatementService;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.accounts.AccountAccess;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** An account's ledger. */
@Path("/api/v1")
public class StatementRoutes {
  private final StatementService statements;
  private final AccountAccess access;
  private final AccountRepository accounts;

  StatementRoutes(StatementService statements, AccountAccess access, AccountRepository accounts) {
    this.statements = statements;
    this.access = access;
    this.accounts = accounts;
  }

  @GET
  @Path("/accounts/{id}/ledger")
  @Access(Permission.ACCOUNT)
  @Operation(summary = "List an account's ledger, without the names and notes of staff")
  public StatementService.Statement own(
      @RestPath String id, @BeanParam EntryFilter filter, RoutingContext http) {
    return statements.of(access.reach(id, http), filter).forOwner();
  }

  @GET
  @Path("/admin/accounts/{id}/ledger")
  @Access(Permission.READ)
  @Operation(summary = "List an account's ledger by unit, kind and days, 50 to a page")
  public StatementService.Statement forStaff(@RestPath String id, @BeanParam EntryFilter filter) {
    return statements.of(accounts.get(new AccountId(id)), filter);
  }

  @GET
  @Path("/admin/accounts/{id}/wallets/{unit}/trend")
  @Access(Permission.READ)
  @Operation(summary = "Read a balance at the end of each of the last 30 days")
  public BalanceTrend trend(@RestPath String id, @RestPath String unit) {
    return statements.trend(accounts.get(new AccountId(id)), WalletRoutes.unitOf(unit));
  }
}
