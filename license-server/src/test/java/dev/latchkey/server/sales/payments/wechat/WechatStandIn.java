package dev.latchkey.server.sales.payments.wechat;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.RsaParty;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.harness.StandInServer;
import dev.latchkey.server.harness.StandInServer.Answer;
import dev.latchkey.server.harness.StandInServer.Call;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.testing.Reply;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** WeChat Pay's side of the protocol. */
final class WechatStandIn implements AutoCloseable {
  static final String MERCHANT = "1900000001";
  static final String APP = "wx0123456789abcdef";
  static final String SERIAL = "5A17";
  static final String KEY_ID = "PUB_KEY_ID_0119000000012026";
  static final String API_KEY = "0123456789abcdefghijklmnopqrstuv";
  private static final ObjectMapper JSON = new ObjectMapper();

  final StandInServer server;
  final Map<String, JsonNode> orders = new ConcurrentHashMap<>();
  final Map<String, String> states = new ConcurrentHashMap<>();
  final Map<String, JsonNode> refunds = new ConcurrentHashMap<>();
  volatile String refundStatus = "PROCESSING";
  volatile RsaParty signer = RsaParty.GATEWAY;
  volatile String signerSerial = KEY_ID;

  /** When set, the answer to every call. */
  volatile Answer trouble;

  private final Clock clock;

  WechatStandIn(Clock clock) throws IOException {
    this.clock = clock;
    server = new StandInServer(this::answer);
  }

  Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    settings.put("WECHAT_MCH_ID", MERCHANT);
    settings.put("WECHAT_APP_ID", APP);
    settings.put("WECHAT_CERT_SERIAL", SERIAL);
    settings.put("WECHAT_PRIVATE_KEY", RsaParty.MERCHANT.privatePem());
    settings.put("WECHAT_API_V3_KEY", API_KEY);
    settings.put("WECHAT_PUBLIC_KEY_ID", KEY_ID);
    settings.put("WECHAT_PUBLIC_KEY", RsaParty.GATEWAY.publicPem());
    settings.put("WECHAT_APP_SECRET", "app-secret");
    settings.put("WECHAT_API_URL", server.url());
    settings.put("WECHAT_AUTHORIZE_URL", server.url());
    settings.put("WECHAT_OPENID_URL", server.url());
    return settings;
  }

  /** As if a coupon had covered part of it. */
  ObjectNode trade(String reference, String state) {
    ObjectNode trade = about(reference).put("appid", APP).put("trade_state", state);
    int total =
        orders.containsKey(reference) ? orders.get(reference).at("/amount/total").asInt() : 990;
    trade.putObject("amount").put("total", total).put("payer_total", 1).put("currency", "CNY");
    return trade;
  }

  RawNotice refundNotice(String reference, String id, int fen, String status) {
    ObjectNode refund = about(reference).put("out_refund_no", id).put("refund_status", status);
    refund.putObject("amount").put("total", 990).put("refund", fen).put("payer_refund", 1);
    return notice("REFUND." + status, refund);
  }

  RawNotice notice(String event, JsonNode content) {
    String nonce = UUID.randomUUID().toString().substring(0, 12);
    ObjectNode envelope = JSON.createObjectNode().put("id", nonce).put("event_type", event);
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(API_KEY.getBytes(UTF_8), "AES"),
          new GCMParameterSpec(128, nonce.getBytes(UTF_8)));
      cipher.updateAAD("transaction".getBytes(UTF_8));
      envelope
          .put("summary", "支付成功")
          .putObject("resource")
          .put("algorithm", "AEAD_AES_256_GCM")
          .put("nonce", nonce)
          .put("associated_data", "transaction")
          .put(
              "ciphertext",
              Base64.getEncoder()
                  .encodeToString(cipher.doFinal(content.toString().getBytes(UTF_8))));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
    return signedNotice(envelope.toString());
  }

  RawNotice signedNotice(String body) {
    return Samples.notice("", body, headers(body));
  }

  static Answer error(int status, String code) {
    return Answer.json(status, "{\"code\": \"" + code + "\", \"message\": \"错误\"}");
  }

  @Override
  public void close() {
    server.close();
  }

  private synchronized Answer answer(Call call) {
    if (trouble != null) {
      return trouble;
    }
    if (call.path().equals("/sns/oauth2/access_token")) {
      boolean good =
          call.query()
              .equals(
                  "appid=" + APP + "&secret=app-secret&code=good&grant_type=authorization_code");
      return Answer.json(200, good ? "{\"openid\": \"o-buyer\"}" : "{\"errcode\": 40029}");
    }
    if (!isSigned(call)) {
      return error(401, "SIGN_ERROR");
    }
    JsonNode body = new Reply(200, null, call.body()).json();
    List<String> path = List.of(call.path().split("/", -1));
    if (call.path().startsWith("/v3/refund/domestic/refunds")) {
      return call.method().equals("POST") ? refund(body) : refundState(path.get(5));
    }
    if (!path.get(4).equals("out-trade-no")) {
      return create(path.get(4), body);
    }
    String reference = path.get(5);
    String state = states.get(reference);
    if (!call.query().equals("mchid=" + MERCHANT)
        && !body.path("mchid").asText().equals(MERCHANT)) {
      return error(400, "PARAM_ERROR");
    }
    if (state == null) {
      return error(404, "ORDER_NOT_EXIST");
    }
    if (!call.path().endsWith("/close")) {
      return signed(200, trade(reference, state).toString());
    }
    if (state.equals("SUCCESS") || state.equals("REFUND")) {
      return error(400, "ORDER_PAID");
    }
    states.put(reference, "CLOSED");
    return signed(204, "");
  }

  private Answer create(String kind, JsonNode order) {
    String needed =
        switch (kind) {
          case "h5" -> "/scene_info/payer_client_ip";
          case "jsapi" -> "/payer/openid";
          default -> "/description";
        };
    if (order.at(needed).asText().isEmpty()
        || !order.path("mchid").asText().equals(MERCHANT)
        || !order.path("appid").asText().equals(APP)
        || !order.at("/amount/total").isInt()
        || !order.path("notify_url").asText().matches("http[^?]+")
        || !order.path("time_expire").asText().matches("[\\d-]{10}T[\\d:]{8}\\+08:00")) {
      return error(400, "PARAM_ERROR");
    }
    String reference = order.path("out_trade_no").asText();
    orders.put(reference, order);
    states.put(reference, "NOTPAY");
    return signed(
        200,
        switch (kind) {
          case "h5" -> "{\"h5_url\": \"" + server.url() + "/checkmweb?prepay_id=wx1\"}";
          case "jsapi" -> "{\"prepay_id\": \"wx1\"}";
          default -> "{\"code_url\": \"weixin://wxpay/bizpayurl?pr=" + reference + "\"}";
        });
  }

  private Answer refund(JsonNode refund) {
    String reference = refund.path("out_trade_no").asText();
    if (!states.getOrDefault(reference, "").matches("SUCCESS|REFUND")
        || refund.at("/amount/total").asInt() != 990) {
      return error(400, "INVALID_REQUEST");
    }
    states.put(reference, "REFUND");
    refunds.putIfAbsent(refund.path("out_refund_no").asText(), refund);
    return refundState(refund.path("out_refund_no").asText());
  }

  private Answer refundState(String id) {
    return refunds.containsKey(id)
        ? signed(
            200,
            JSON.createObjectNode().put("out_refund_no", id).put("status", refundStatus).toString())
        : error(404, "RESOURCE_NOT_EXISTS");
  }

  private static boolean isSigned(Call call) {
    String header = call.headers().getFirst("Authorization");
    Map<String, String> parts = new HashMap<>();
    Pattern.compile("(\\w+)=\"([^\"]*)\"")
        .matcher(header)
        .results()
        .forEach(part -> parts.put(part.group(1), part.group(2)));
    String target = call.path() + (call.query().isEmpty() ? "" : "?" + call.query());
    return header.startsWith("WECHATPAY2-SHA256-RSA2048 ")
        && MERCHANT.equals(parts.get("mchid"))
        && SERIAL.equals(parts.get("serial_no"))
        && RsaParty.MERCHANT.signed(
            "%s\n%s\n%s\n%s\n%s\n"
                .formatted(
                    call.method(),
                    target,
                    parts.get("timestamp"),
                    parts.get("nonce_str"),
                    call.body()),
            parts.get("signature"));
  }

  private Answer signed(int status, String body) {
    return new Answer(status, headers(body), body);
  }

  private Map<String, String> headers(String body) {
    String time = Long.toString(clock.instant().getEpochSecond());
    return Map.of(
        "Wechatpay-Timestamp",
        time,
        "Wechatpay-Nonce",
        "n0nce",
        "Wechatpay-Serial",
        signerSerial,
        "Wechatpay-Signature",
        signer.sign((time + "\nn0nce\n" + body + "\n").getBytes(UTF_8)));
  }

  private static ObjectNode about(String reference) {
    return JSON.createObjectNode()
        .put("mchid", MERCHANT)
        .put("out_trade_no", reference)
        .put("transaction_id", "42" + reference);
  }
}
