package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.TextValue;
import java.util.List;

/** A gateway's name in routes and in orders, such as {@code epay}. */
public record GatewayId(String value) implements TextValue {

  /** A bank transfer, which staff confirm. */
  public static final GatewayId BANK = new GatewayId("bank");

  /** Staff made the order, and its buyer has not chosen a way to pay. */
  public static final GatewayId NONE = new GatewayId("none");

  /** The total was zero. */
  public static final GatewayId FREE = new GatewayId("free");

  /** A reseller's code paid for it. */
  public static final GatewayId REDEEMED = new GatewayId("redeemed");

  /** It was paid in another system, in an unknown way. */
  public static final GatewayId IMPORTED = new GatewayId("imported");

  /**
   * The names in the books that no service answers to. Each has the message {@code gateway.<id>}.
   */
  public static final List<GatewayId> WITHOUT_SERVICE =
      List.of(BANK, NONE, FREE, REDEEMED, IMPORTED);

  /** For staff, who know a real gateway or a channel by its id. */
  public String nameIn(Texts texts) {
    return WITHOUT_SERVICE.contains(this) ? texts.of("gateway", value) : value;
  }

  /** Where the gateway sends its notices. */
  public String noticePath() {
    return "/pay/notify/" + value;
  }
}
