package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.sales.payments.GatewayId;

/** Names an agreement: a gateway, and its id there. */
public record AgreementRef(GatewayId gateway, String agreementId) {
  public String key() {
    return gateway.value() + " " + agreementId;
  }
}
