package dev.latchkey.server.goods.batches.redeem;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.accounts.AccountAccess;
import dev.latchkey.server.sales.orders.checkout.PayerResolver;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Redeeming and claiming, for apps and the vendor's back end. */
@Path("/api/v1/redeem")
@Access(Permission.ACCOUNT)
public class RedeemRoutes {
  private final RedemptionService redemptions;
  private final AccountAccess access;
  private final PayerResolver payers;
  private final ClientAddressResolver addresses;

  RedeemRoutes(
      RedemptionService redemptions,
      AccountAccess access,
      PayerResolver payers,
      ClientAddressResolver addresses) {
    this.redemptions = redemptions;
    this.access = access;
    this.payers = payers;
    this.addresses = addresses;
  }

  /** The code, and for a change that of the license too. The back end names the account. */
  public record RedeemBody(
      @Nullable String key, @Nullable String license, @Nullable String accountId) {}

  @POST
  @Operation(summary = "Redeem a code for a plan, credits or a change, or claim a license")
  public Redeemed redeem(@Nullable RedeemBody body, RoutingContext request) {
    RedeemBody asked = Fields.body(body);
    boolean own = AccountAccess.hasAccountToken(request);
    AccountAccess.Caller caller =
        access.admit(
            own && asked.accountId() == null
                ? AccountAccess.OWN
                : Fields.id("accountId", asked.accountId()),
            request);
    Texts texts = Texts.of(request);
    return redemptions.redeem(
        CodeEntry.read(asked.key(), asked.license(), own ? addresses.of(request) : null),
        Redeemer.of(caller, texts.lang(), payers.of(request)),
        texts);
  }
}
