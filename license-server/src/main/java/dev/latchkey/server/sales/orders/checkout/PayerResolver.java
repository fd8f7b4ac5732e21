package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Payer;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Describes the sender of a request, as gateways want to know them. */
@Singleton
public final class PayerResolver {
  private final ClientAddressResolver addresses;

  PayerResolver(ClientAddressResolver addresses) {
    this.addresses = addresses;
  }

  public Payer of(RoutingContext request) {
    return of(request, null, null);
  }

  public Payer of(RoutingContext request, @Nullable String id, @Nullable String authorization) {
    String code = Fields.optionalText("code", authorization, 256);
    return new Payer(
        addresses.ipOf(request).getHostAddress(),
        Browser.of(request),
        Fields.optionalText("payerId", id, 128),
        code == null ? null : new Secret(code));
  }
}
