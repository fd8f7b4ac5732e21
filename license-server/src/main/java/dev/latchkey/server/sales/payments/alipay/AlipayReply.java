package dev.latchkey.server.sales.payments.alipay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.crypto.Rsa;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.PaymentRef;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/** The part of a reply that Alipay signed. */
record AlipayReply(JsonNode node) {
  private static final Charset GBK = Charset.forName("GBK");

  /** Throws, with a message that is safe to log, unless the signature holds. */
  static AlipayReply verified(
      byte[] body, String method, AlipaySettings settings, ObjectMapper json) throws IOException {
    // Some errors come in GBK, whatever was asked for.
    Charset charset = Arrays.equals(new String(body, UTF_8).getBytes(UTF_8), body) ? UTF_8 : GBK;
    String text = new String(body, charset);
    String signed;
    JsonNode whole;
    AlipayReply reply;
    try {
      whole = json.readTree(text);
      signed = originalText(text, method.replace('.', '_') + "_response", json);
      reply = new AlipayReply(json.readTree(signed));
    } catch (IOException e) {
      throw new IOException("the reply is not Alipay's JSON");
    }
    // Like Alipay's SDK, allow for slashes that were escaped only after the signing.
    for (String form : List.of(signed, signed.replace("\\/", "/"))) {
      if (Rsa.verifies(
          settings.alipayKey(), form.getBytes(charset), whole.path("sign").asText(""))) {
        return new AlipayReply(json.readTree(form));
      }
    }
    CertificateNumbers known = settings.certificates();
    if (known != null
        && !whole.path("alipay_cert_sn").asText(known.alipay()).equals(known.alipay())) {
      throw new IOException("Alipay signs with another certificate; renew ALIPAY_PUBLIC_CERT");
    }
    throw new IOException(
        "the reply is not signed with Alipay's key"
            + (reply.isAccepted() ? "" : ", and says " + reply.error()));
  }

  boolean isAccepted() {
    return text("code").equals("10000");
  }

  /** Alipay did nothing. After its own failures, that is not known. */
  boolean isRefused() {
    return (text("code").matches("4000\\d") || text("code").equals("20001"))
        && !text("sub_code").contains("SYSTEM_ERROR");
  }

  boolean isAbout(PaymentRef payment) {
    return isAccepted() && text("out_trade_no").equals(payment.reference());
  }

  /** Empty when absent. */
  String text(String name) {
    return node.path(name).asText("");
  }

  String error() {
    return PlainText.line(String.join(" ", text("code"), text("sub_code"), text("sub_msg")), 200);
  }

  /** The signature covers the node as it was written, spaces and escapes included. */
  private static String originalText(String text, String name, ObjectMapper json)
      throws IOException {
    try (JsonParser parser = json.createParser(text.toCharArray())) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        boolean wanted =
            name.equals(parser.currentName()) || "error_response".equals(parser.currentName());
        boolean object = parser.nextToken() == JsonToken.START_OBJECT;
        int start = (int) parser.currentTokenLocation().getCharOffset();
        parser.skipChildren();
        if (wanted && object) {
          return text.substring(start, (int) parser.currentLocation().getCharOffset());
        }
      }
    }
    throw new IOException("no " + name);
  }
}
