package dev.latchkey.server.sales.payments.epay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.payments.PaymentRequest;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The fields of a request or a notice, decoded and in signing order. */
record EpayFields(SortedMap<String, String> values) {
  private static final int MAX_LENGTH = 8_192;
  private static final int MAX_TITLE_LENGTH = 40;

  static EpayFields of(Map<String, String> values) {
    return new EpayFields(new TreeMap<>(values));
  }

  /** What every call that makes an order has in common. */
  static EpayFields ofPayment(String pid, PaymentRequest request) {
    return of(Map.of("pid", pid))
        .with("type", request.method().value())
        .with("out_trade_no", request.reference())
        .with("notify_url", request.links().notice().toString())
        .with("return_url", request.links().back().toString())
        .with("name", plainTitle(request.title()))
        .with("money", request.amount().decimal());
  }

  /** Empty when the text does not decode, or names a field twice. */
  static Optional<EpayFields> parse(String form) {
    if (form.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    SortedMap<String, String> values = new TreeMap<>();
    try {
      for (String pair : form.strip().split("&", -1)) {
        String[] parts = pair.split("=", 2);
        String value = parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "";
        if (!pair.isEmpty() && values.put(URLDecoder.decode(parts[0], UTF_8), value) != null) {
          return Optional.empty();
        }
      }
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
    return Optional.of(new EpayFields(values));
  }

  /** Empty text when absent. */
  String get(String name) {
    return values.getOrDefault(name, "");
  }

  EpayFields with(String name, String value) {
    SortedMap<String, String> more = new TreeMap<>(values);
    more.put(name, value);
    return new EpayFields(more);
  }

  HttpRequest.Builder postTo(String url) {
    return HttpRequest.newBuilder(URI.create(url))
        .header("Content-Type", "application/x-www-form-urlencoded")
        .POST(HttpRequest.BodyPublishers.ofString(encode()));
  }

  String encode() {
    return values.entrySet().stream()
        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
        .collect(Collectors.joining("&"));
  }

  /** What a signature covers. */
  String signedText() {
    return values.entrySet().stream()
        .filter(field -> !field.getKey().equals("sign") && !field.getKey().equals("sign_type"))
        .filter(field -> !field.getValue().trim().isEmpty())
        .map(field -> field.getKey() + "=" + field.getValue())
        .collect(Collectors.joining("&"));
  }

  String signature(Secret key, boolean keyAsField) {
    String text = signedText() + (keyAsField ? "&key=" : "") + key.reveal();
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("易支付 V1 needs MD5", e);
    }
  }

  /** The gateway escapes and cuts other names, and then refuses the same link a second time. */
  private static String plainTitle(String title) {
    String plain =
        PlainText.line(
            title.replaceAll("[^\\p{L}\\p{N}.+-]+|[^\\u0000-\\uFFFF]", " "), MAX_TITLE_LENGTH);
    return plain.isEmpty() ? "product" : plain;
  }
}
