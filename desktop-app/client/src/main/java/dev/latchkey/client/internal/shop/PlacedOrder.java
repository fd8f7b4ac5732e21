package dev.latchkey.client.internal.shop;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An order that this computer is waiting for.
 *
 * @param accessToken gives access to the code, so it stays out of logs
 * @param gatewayCode the text of the gateway's own QR code, if it gave one
 * @param placedAt by this computer's clock
 */
public record PlacedOrder(
    String number,
    String accessToken,
    String productName,
    String price,
    URI payPage,
    URI shortPayPage,
    @Nullable String gatewayCode,
    Instant placedAt) {
  private static final int MAX_LINK_LENGTH = 4096;
  private static final int MAX_SHORT_LINK_LENGTH = 1024;

  static PlacedOrder fromReply(JsonObject json, Offers.Offer offer, Instant now)
      throws ProblemException {
    return checked(json, offer.name(), offer.price(), now);
  }

  static PlacedOrder fromFile(JsonObject json) throws ProblemException {
    return checked(json, json.text("productName"), json.text("price"), json.instant("placedAt"));
  }

  JsonBuilder toJson() {
    return new JsonBuilder()
        .text("orderNo", number)
        .text("accessToken", accessToken)
        .text("productName", productName)
        .text("price", price)
        .text("payUrl", payPage.toString())
        .text("shortPayUrl", shortPayPage.toString())
        .object("payment", new JsonBuilder().text("kind", "scan").text("qrText", gatewayCode))
        .text("placedAt", placedAt.toString());
  }

  @Override
  public String toString() {
    return "Order " + number;
  }

  // The reply is unsigned, and its parts go into a path, a header and the system's browser.
  private static PlacedOrder checked(
      JsonObject json, String productName, String price, Instant placedAt) throws ProblemException {
    String number = json.text("orderNo");
    String accessToken = json.text("accessToken");
    if (!number.matches("[\\w-]{1,64}") || !accessToken.matches("[!-~]{1,512}")) {
      throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
    }
    return new PlacedOrder(
        number,
        accessToken,
        productName,
        price,
        webLink(json.text("payUrl"), MAX_LINK_LENGTH),
        webLink(json.text("shortPayUrl"), MAX_SHORT_LINK_LENGTH),
        gatewayCodeIn(json),
        placedAt);
  }

  // Not a transfer's address: that needs its amount and its countdown, which the page has.
  private static @Nullable String gatewayCodeIn(JsonObject json) {
    if (!json.has("payment") || !json.object("payment").text("kind").equals("scan")) {
      return null;
    }
    String text = json.object("payment").optionalText("qrText");
    return text == null || text.length() > MAX_SHORT_LINK_LENGTH ? null : text;
  }

  private static URI webLink(String text, int maxLength) throws ProblemException {
    try {
      URI link = new URI(new URI(text).toASCIIString());
      if (link.toString().length() > maxLength || !text.matches("(?i)https?://.+")) {
        throw new URISyntaxException("", "Not a web address");
      }
      return link;
    } catch (URISyntaxException e) {
      throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
    }
  }
}
