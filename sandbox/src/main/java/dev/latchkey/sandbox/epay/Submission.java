package dev.latchkey.sandbox.epay;

import dev.latchkey.sandbox.epay.Refusal.Reason;
import dev.latchkey.sandbox.web.Fields;
import dev.latchkey.sandbox.web.Loopback;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a merchant asked for at {@code submit.php}, once it has passed the gateway's checks. */
record Submission(
    String outTradeNo,
    PayMethod method,
    String name,
    Yuan money,
    URI notifyUrl,
    URI returnUrl,
    Optional<String> param) {
  private static final List<String> REQUIRED =
      List.of("pid", "out_trade_no", "notify_url", "return_url", "name", "money", "sign");
  private static final Pattern OUT_TRADE_NO = Pattern.compile("[A-Za-z0-9._|-]{1,150}");
  private static final int LONGEST_TEXT = 255;

  static Submission check(Fields fields, Merchant merchant) throws Refusal {
    for (String name : REQUIRED) {
      if (fields.get(name).isBlank()) {
        throw new Refusal(Reason.MISSING_FIELD, name);
      }
    }
    if (!fields.get("pid").equals(merchant.pid())) {
      throw new Refusal(Reason.UNKNOWN_MERCHANT, "pid");
    }
    if (!merchant.hasSigned(fields)) {
      throw new Refusal(Reason.BAD_SIGNATURE, "sign");
    }
    if (!OUT_TRADE_NO.matcher(fields.get("out_trade_no")).matches()) {
      throw bad("out_trade_no");
    }
    return new Submission(
        fields.get("out_trade_no"),
        PayMethod.parse(fields.get("type")).orElseThrow(() -> bad("type")),
        text(fields, "name"),
        Yuan.parse(fields.get("money")).orElseThrow(() -> bad("money")),
        url(fields, "notify_url"),
        url(fields, "return_url"),
        Optional.of(text(fields, "param")).filter(param -> !param.isEmpty() && !param.equals("0")));
  }

  /** Order numbers that differ only in case are the same order. */
  boolean hasSameTermsAs(Submission other) {
    return other.equals(
        new Submission(other.outTradeNo, method, name, money, notifyUrl, returnUrl, param));
  }

  /** The real gateway stores text escaped, and sends it back that way. */
  static String asStored(String text) {
    return text.replace("&", "&amp;")
        .replace("\"", "\\&quot;")
        .replace("'", "\\&#039;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  private static String text(Fields fields, String name) throws Refusal {
    if (fields.get(name).length() > LONGEST_TEXT) {
      throw bad(name);
    }
    return fields.get(name);
  }

  private static URI url(Fields fields, String name) throws Refusal {
    URI url;
    try {
      // Addresses are escaped too, which mangles a query of more than one field.
      url = new URI(new URI(asStored(text(fields, name))).toASCIIString());
    } catch (URISyntaxException e) {
      throw bad(name);
    }
    if (!Loopback.includes(url)) {
      throw new Refusal(Reason.NOT_LOOPBACK, name);
    }
    if (url.getRawFragment() != null) {
      throw bad(name);
    }
    return url;
  }

  private static Refusal bad(String field) {
    return new Refusal(Reason.BAD_FIELD, field);
  }
}
