package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.values.TextValue;
import java.util.HexFormat;

/** An endpoint's id. */
public record EndpointId(String value) implements TextValue {
  static EndpointId random() {
    return new EndpointId("ep_" + HexFormat.of().formatHex(RandomTokens.bytes(8)));
  }
}
