package dev.latchkey.client.internal.shop;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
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
 * @param free it was paid as it was placed
 * @param transfer how to pay by bank transfer, if that was chosen
 */
public record PlacedOrder(
    String number,
    String accessToken,
    Subject subject,
    String price,
    URI payPage,
    URI shortPayPage,
    @Nullable String gatewayCode,
    Instant placedAt,
    boolean free,
    @Nullable Transfer transfer) {
  /** The vendor's bank details, and what the payer must quote. */
  public record Transfer(String text, String reference, Instant payBy) {}

  private static final int MAX_LINK_LENGTH = 4096;
  private static final int MAX_SHORT_LINK_LENGTH = 1024;

  static PlacedOrder fromReply(JsonObject json, Subject subject, Instant now)
      throws ProblemException {
    Amount total = Amount.fromJson(json.object("price"));
    return checked(json, subject, total.display(), now, total.isZero());
  }

  static PlacedOrder fromFile(JsonObject json) throws ProblemException {
    return checked(
        json,
        Subject.fromFile(json),
        json.text("price"),
        json.instant("placedAt"),
        json.flag("free"));
  }

  /** Whether it is a gift or separate codes, of which this computer takes none. */
  public boolean isForOthers() {
    return subject.purpose() == Subject.Purpose.OTHERS;
  }

  JsonBuilder toJson() {
    return subject
        .toJson()
        .text("orderNo", number)
        .text("accessToken", accessToken)
        .text("price", price)
        .text("payUrl", payPage.toString())
        .text("shortPayUrl", shortPayPage.toString())
        .object(
            "payment",
            transfer == null
                ? new JsonBuilder().text("kind", "scan").text("qrText", gatewayCode)
                : new JsonBuilder()
                    .text("kind", "instructions")
                    .text("text", transfer.text())
                    .text("reference", transfer.reference())
                    .text("expiresAt", transfer.payBy().toString()))
        .text("placedAt", placedAt.toString())
        .flag("free", free);
  }

  @Override
  public String toString() {
    return "Order " + number;
  }

  // The reply is unsigned, and its parts go into a path, a header and the system's browser.
  private static PlacedOrder checked(
      JsonObject json, Subject subject, String price, Instant placedAt, boolean free)
      throws ProblemException {
    String number = json.text("orderNo");
    String accessToken = json.text("accessToken");
    if (!number.matches("[\\w-]{1,64}") || !accessToken.matches("[!-~]{1,512}")) {
      throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
    }
    return new PlacedOrder(
        number,
        accessToken,
        subject,
        price,
        webLink(json.text("payUrl"), MAX_LINK_LENGTH),
        webLink(json.text("shortPayUrl"), MAX_SHORT_LINK_LENGTH),
        gatewayCodeIn(json),
        placedAt,
        free,
        transferIn(json));
  }

  private static @Nullable Transfer transferIn(JsonObject json) {
    if (!json.has("payment") || !json.object("payment").text("kind").equals("instructions")) {
      return null;
    }
    JsonObject payment = json.object("payment");
    return new Transfer(
        payment.text("text"), payment.text("reference"), payment.instant("expiresAt"));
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
