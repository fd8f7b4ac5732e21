package dev.latchkey.server.sales.payments.alipay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.crypto.Rsa;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.sales.payments.PaymentRequest;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Signed requests: calls that we make, and links that the buyer follows. */
final class AlipayApi {
  static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
          .withZone(ZoneOffset.ofHours(8));

  private final AlipaySettings settings;
  private final OutboundHttp http;
  private final ObjectMapper json;
  private final Clock clock;

  AlipayApi(AlipaySettings settings, OutboundHttp http, ObjectMapper json, Clock clock) {
    this.settings = settings;
    this.http = http;
    this.json = json;
    this.clock = clock;
  }

  String link(String method, JsonNode content, PaymentRequest.Links links) {
    return settings.api() + "?" + encode(signed(method, content, links.notice(), links.back()));
  }

  /** An exception's message is safe to log. */
  AlipayReply call(String method, JsonNode content, @Nullable URI notice) throws IOException {
    SortedMap<String, String> fields = signed(method, content, notice, null);
    fields.remove("biz_content");
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(settings.api() + "?" + encode(fields)))
            .header("Content-Type", "application/x-www-form-urlencoded;charset=utf-8")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    encode(Map.of("biz_content", content.toString()))))
            .build();
    return AlipayReply.verified(http.fetch(request), method, settings, json);
  }

  private SortedMap<String, String> signed(
      String method, JsonNode content, @Nullable URI notice, @Nullable URI back) {
    SortedMap<String, String> fields = new TreeMap<>();
    fields.put("app_id", settings.appId());
    fields.put("method", method);
    fields.put("format", "json");
    fields.put("charset", "UTF-8");
    fields.put("sign_type", "RSA2");
    fields.put("timestamp", TIME.format(clock.instant()));
    fields.put("version", "1.0");
    fields.put("biz_content", content.toString());
    if (notice != null) {
      fields.put("notify_url", notice.toString());
    }
    if (back != null) {
      fields.put("return_url", back.toString());
    }
    CertificateNumbers certificates = settings.certificates();
    if (certificates != null) {
      fields.put("app_cert_sn", certificates.app());
      fields.put("alipay_root_cert_sn", certificates.root());
    }
    String text =
        fields.entrySet().stream()
            .map(field -> field.getKey() + "=" + field.getValue())
            .collect(Collectors.joining("&"));
    fields.put("sign", Rsa.sign(settings.privateKey(), text.getBytes(UTF_8)));
    return fields;
  }

  private static String encode(Map<String, String> fields) {
    return fields.entrySet().stream()
        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
        .collect(Collectors.joining("&"));
  }
}
