package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.orders.model.OrderNo;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;

/**
 * An order's access token. Whoever holds it may read the goods, so it never goes to the gateway.
 */
@Singleton
public final class OrderTokenService {
  private final Vault vault;
  private final Site site;

  OrderTokenService(Vault vault, Site site) {
    this.vault = vault;
    this.site = site;
  }

  public Secret of(OrderNo no) {
    return new Secret(vault.hash(Purpose.ORDER_ACCESS, no.value()));
  }

  /** The order's page, with its token. */
  public URI linkTo(OrderNo no) {
    return site.url("/orders/" + no.inUrl() + "?token=" + of(no).reveal());
  }

  /** Throws unless the request's bearer token is this order's. */
  public OrderNo admitted(String orderNo, RoutingContext request) {
    OrderNo no = new OrderNo(orderNo);
    if (!of(no).matches(Fields.bearer(request))) {
      throw new Refusal(ErrorCode.UNAUTHORIZED);
    }
    return no;
  }
}
