package dev.latchkey.server.sales.payments.alipay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.RsaParty;
import dev.latchkey.server.harness.StandInServer;
import dev.latchkey.server.harness.StandInServer.Answer;
import dev.latchkey.server.harness.StandInServer.Call;
import dev.latchkey.testing.Reply;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Alipay's side of the protocol. As there, no trade exists until the buyer scans or signs in. */
final class AlipayStandIn implements AutoCloseable {
  static final String APP = "2021000000000001";
  static final String SELLER = "2088000000000001";
  static final Charset GBK = Charset.forName("GBK");

  final StandInServer server;
  final Map<String, JsonNode> orders = new ConcurrentHashMap<>();
  final Map<String, String> states = new ConcurrentHashMap<>();
  final Map<String, JsonNode> refunds = new ConcurrentHashMap<>();
  volatile Map<String, String> lastFields = Map.of();
  volatile RsaParty signer = RsaParty.GATEWAY;

  /** When set, the node of every reply. */
  volatile String trouble;

  private final Clock clock;

  AlipayStandIn(Clock clock) throws IOException {
    this.clock = clock;
    server = new StandInServer(this::answer);
  }

  Map<String, String> settings() {
    return new HashMap<>(
        Map.of(
            "ALIPAY_APP_ID",
            APP,
            "ALIPAY_SELLER_ID",
            SELLER,
            "ALIPAY_PRIVATE_KEY",
            Base64.getEncoder().encodeToString(RsaParty.MERCHANT.keys().getPrivate().getEncoded()),
            "ALIPAY_PUBLIC_KEY",
            RsaParty.GATEWAY.publicPem(),
            "ALIPAY_API_URL",
            server.url() + "/gateway.do"));
  }

  /**
   * The notice of a discounted payment, with these fields changed. It has a refund of nothing, as
   * Alipay's sample has.
   */
  String notice(String reference, Charset charset, Map<String, String> changes) {
    Map<String, String> fields = new TreeMap<>();
    fields.putAll(Map.of("app_id", APP, "seller_id", SELLER, "charset", charset.name()));
    fields.putAll(Map.of("out_trade_no", reference, "trade_no", "22" + reference));
    fields.putAll(Map.of("total_amount", amountOf(reference), "receipt_amount", "0.01"));
    fields.putAll(Map.of("trade_status", "TRADE_SUCCESS", "subject", "专业版 100%+"));
    fields.put("refund_fee", "0.00");
    fields.putAll(changes);
    fields.put("sign", signer.sign(joined(fields).getBytes(charset)));
    fields.put("sign_type", "RSA2");
    fields.replaceAll((name, value) -> URLEncoder.encode(value, charset));
    return joined(fields);
  }

  BigDecimal refunded(String reference) {
    return refunds.values().stream()
        .filter(refund -> refund.path("out_trade_no").asText().equals(reference))
        .map(refund -> new BigDecimal(refund.path("refund_amount").asText()))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  static String error(String code, String subCode) {
    return "{\"code\":\"%s\",\"sub_code\":\"%s\",\"sub_msg\":\"错误 }\"}".formatted(code, subCode);
  }

  @Override
  public void close() {
    server.close();
  }

  private synchronized Answer answer(Call call) {
    Map<String, String> fields = new TreeMap<>();
    for (String pair : (call.query() + "&" + call.body()).split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] parts = pair.split("=", 2);
        fields.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
      }
    }
    String signature = fields.remove("sign");
    lastFields = fields;
    Instant sent =
        java.time.LocalDateTime.parse(fields.get("timestamp").replace(' ', 'T'))
            .toInstant(ZoneOffset.ofHours(8));
    if (!RsaParty.MERCHANT.signed(joined(fields), signature)
        || !APP.equals(fields.get("app_id"))
        || !"RSA2".equals(fields.get("sign_type"))
        || Duration.between(sent, clock.instant()).abs().toHours() > 6) {
      return Answer.json(
          400, "{\"error_response\":" + error("40002", "isv.invalid-signature") + "}");
    }
    String method = fields.get("method");
    String node =
        trouble != null
            ? trouble
            : carryOut(method, new Reply(200, null, fields.get("biz_content")).json());
    return Answer.json(
        200,
        "{\"%s_response\": %s ,\"alipay_cert_sn\":\"next\",\"sign\":\"%s\"}"
            .formatted(method.replace('.', '_'), node, signer.sign(node.getBytes(UTF_8))));
  }

  private String carryOut(String method, JsonNode content) {
    String reference = content.path("out_trade_no").asText();
    String id = content.path("out_request_no").asText();
    String state = states.get(reference);
    if (method.matches("alipay\\.trade\\.(precreate|page\\.pay|wap\\.pay)")) {
      orders.put(reference, content);
      return accepted(reference, "\"qr_code\": \"http:\\/\\/127.0.0.1\\/" + reference + "\"");
    }
    if (state == null) {
      return error("40004", "ACQ.TRADE_NOT_EXIST");
    }
    return switch (method) {
      case "alipay.trade.query" ->
          accepted(
              reference,
              "\"trade_status\":\"%s\",\"total_amount\":\"%s\""
                  .formatted(state, amountOf(reference)));
      case "alipay.trade.close" ->
          states.replace(reference, "WAIT_BUYER_PAY", "TRADE_CLOSED")
              ? accepted(reference, "\"msg\":\"Success\"")
              : error("40004", "ACQ.TRADE_STATUS_ERROR");
      case "alipay.trade.refund" ->
          state.equals("TRADE_SUCCESS")
              ? accepted(
                  reference,
                  "\"fund_change\":\""
                      + (refunds.putIfAbsent(id, content) == null ? "Y" : "N")
                      + "\"")
              : error("40004", "ACQ.TRADE_STATUS_ERROR");
      case "alipay.trade.fastpay.refund.query" ->
          refunds.containsKey(id)
              ? accepted(
                  reference,
                  "\"refund_status\":\"REFUND_SUCCESS\",\"out_request_no\":\"" + id + "\"")
              : "{\"code\":\"10000\",\"msg\":\"Success\"}";
      default -> error("40002", "isv.invalid-method");
    };
  }

  private String amountOf(String reference) {
    return orders.containsKey(reference)
        ? orders.get(reference).path("total_amount").asText()
        : "9.90";
  }

  /** Its spaces and escapes would not survive being parsed and written again. */
  private static String accepted(String reference, String more) {
    return "{ \"code\":\"10000\", \"out_trade_no\":\"%s\",\"trade_no\":\"22%s\",%s }"
        .formatted(reference, reference, more);
  }

  private static String joined(Map<String, String> sorted) {
    return String.join("&", sorted.entrySet().stream().map(Object::toString).toList());
  }
}
