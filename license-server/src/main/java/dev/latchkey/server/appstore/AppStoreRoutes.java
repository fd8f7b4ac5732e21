package dev.latchkey.server.appstore;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.accounts.Account;
import dev.latchkey.server.accounts.AccountAccess;
import dev.latchkey.server.accounts.AccountSession;
import dev.latchkey.server.accounts.AccountSessions;
import dev.latchkey.server.orders.Grant;
import dev.latchkey.server.orders.Order;
import dev.latchkey.server.orders.StoreSales;
import dev.latchkey.server.payments.Gateways;
import dev.latchkey.server.payments.appstore.AppStoreGateway;
import dev.latchkey.server.web.Access;
import dev.latchkey.server.web.Amount;
import dev.latchkey.server.web.Fields;
import dev.latchkey.server.web.Permission;
import dev.latchkey.server.web.Refusal;
import dev.latchkey.server.web.Wire;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** App Store purchases, for their account and for the vendor's back end. */
@Path("/api/v1")
@Access(Permission.ACCOUNT)
public class AppStoreRoutes {
  private static final int MAX_TRANSACTION_LENGTH = 16_384;

  private final AccountAccess access;
  private final AccountSessions sessions;
  private final Gateways gateways;
  private final StoreSales sales;
  private final Clock clock;

  AppStoreRoutes(
      AccountAccess access,
      AccountSessions sessions,
      Gateways gateways,
      StoreSales sales,
      Clock clock) {
    this.access = access;
    this.sessions = sessions;
    this.gateways = gateways;
    this.sales = sales;
    this.clock = clock;
  }

  /** What ties a purchase to an account. */
  public record AppAccountToken(UUID appAccountToken) {}

  /** A StoreKit 2 transaction's {@code jwsRepresentation}. */
  public record SignedTransaction(@Nullable String signedTransaction) {}

  /** The order of a transaction. */
  public record StoreOrder(
      String orderNo,
      String status,
      String productId,
      Amount price,
      @Nullable String licenseKey,
      @Nullable Boolean codeMailed) {}

  @GET
  @Path("/accounts/{id}/app-store/token")
  @Operation(summary = "Get the appAccountToken to pass to StoreKit with a purchase")
  public AppAccountToken token(@RestPath String id, RoutingContext request) {
    return new AppAccountToken(sales.tokenOf(access.reach(id, request)));
  }

  @POST
  @Path("/accounts/{id}/app-store/transactions")
  @Operation(summary = "Verify a StoreKit 2 transaction and grant what it bought, once")
  public StoreOrder claim(
      @RestPath String id, @Nullable SignedTransaction body, RoutingContext request) {
    Account account = access.reach(id, request);
    String jws =
        Fields.text(
            "signedTransaction", Fields.body(body).signedTransaction(), MAX_TRANSACTION_LENGTH);
    AppStoreGateway store =
        AppStoreGateway.among(gateways)
            .orElseThrow(() -> Refusal.because(ErrorCode.GATEWAY_UNAVAILABLE, "appstore.off"));
    Order order = sales.claim(store.id(), store.verify(jws), account);
    Grant grant =
        sales.grantFor(
            order,
            sessions.find(Fields.bearer(request)).map(AccountSession::licenseOwner).orElse(null));
    return new StoreOrder(
        order.no().value(),
        Wire.name(order.statusAt(clock.instant())),
        order.product().id().value(),
        Amount.of(order.price()),
        grant.codeText(),
        grant.codeMailed() ? true : null);
  }
}
