package dev.latchkey.server.sales.orders.appstore;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.accounts.AccountAccess;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.appstore.AppStoreGateway;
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
  private final GatewayRegistry gateways;
  private final AppStoreSaleService sales;
  private final Clock clock;

  AppStoreRoutes(
      AccountAccess access, GatewayRegistry gateways, AppStoreSaleService sales, Clock clock) {
    this.access = access;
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
    AccountAccess.Caller caller = access.admit(id, request);
    String jws =
        Fields.text(
            "signedTransaction", Fields.body(body).signedTransaction(), MAX_TRANSACTION_LENGTH);
    AppStoreGateway store =
        AppStoreGateway.among(gateways)
            .orElseThrow(() -> Refusal.because(ErrorCode.GATEWAY_UNAVAILABLE, "appstore.off"));
    Order order = sales.claim(store.id(), store.verify(jws), caller.account());
    Grant grant = sales.grantFor(order, caller.licenseOwner());
    return new StoreOrder(
        order.no().value(),
        EnumNames.name(order.statusAt(clock.instant())),
        order.product().id().value(),
        Amount.of(order.price()),
        grant.codeText(),
        grant.codeMailed() ? true : null);
  }
}
