package dev.latchkey.server.sales.payments.epay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.harness.StandInServer;
import dev.latchkey.server.harness.StandInServer.Answer;
import dev.latchkey.server.harness.StandInServer.Call;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Clock;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** 易支付 V2 on loopback, with one merchant. */
final class Epay2StandIn implements AutoCloseable {
  private static final KeyPair MERCHANT = newKeys();
  private static final KeyPair PLATFORM = newKeys();
  private static final String PID = "1001";

  final StandInServer server;
  final Set<String> withdrawn = ConcurrentHashMap.newKeySet();

  /** While set, {@code create} is refused, as when the gateway wants to check the buyer itself. */
  volatile boolean checksBuyers;

  volatile boolean banned;

  /** Paid orders whose money the operator holds back. */
  final Set<String> frozen = ConcurrentHashMap.newKeySet();

  private final Clock clock;
  private final Map<String, String> prices = new ConcurrentHashMap<>();
  private final Set<String> paid = ConcurrentHashMap.newKeySet();
  private final Map<String, Map<String, String>> refunds = new ConcurrentHashMap<>();

  Epay2StandIn(Clock clock) throws IOException {
    this.clock = clock;
    server = new StandInServer(this::answer);
  }

  Map<String, String> settings() {
    return Map.of(
        "YIPAY2_API_URL", server.url(),
        "YIPAY2_PID", PID,
        "YIPAY2_PRIVATE_KEY",
            Base64.getEncoder().encodeToString(MERCHANT.getPrivate().getEncoded()),
        "YIPAY2_PLATFORM_KEY",
            Base64.getEncoder().encodeToString(PLATFORM.getPublic().getEncoded()),
        "YIPAY2_QR", "on");
  }

  void create(String reference, String money) {
    prices.put(reference, money);
  }

  void pay(String reference) {
    paid.add(reference);
  }

  /** The gateway sends no notice of this. */
  void refundOnTheMerchantPage(String reference, String money) {
    refund("page-" + refunds.size(), "T" + reference, money);
  }

  BigDecimal refunded(String reference) {
    return refunds.values().stream()
        .filter(refund -> refund.get("trade_no").equals("T" + reference))
        .map(refund -> new BigDecimal(refund.get("money")))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The query of a notice, with some fields changed before it is signed. */
  String notice(String reference, Map<String, String> changes) {
    Map<String, String> fields = describe(reference);
    fields.put("money", new BigDecimal(prices.get(reference)).stripTrailingZeros().toPlainString());
    fields.put("trade_status", "TRADE_SUCCESS");
    fields.putAll(changes);
    return signed(fields).entrySet().stream()
        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
        .collect(Collectors.joining("&"));
  }

  @Override
  public void close() {
    server.close();
  }

  private Answer answer(Call call) {
    Map<String, String> form = new TreeMap<>();
    for (String pair : (call.method().equals("GET") ? call.query() : call.body()).split("&", -1)) {
      String[] parts = pair.split("=", 2);
      form.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
    }
    if (call.method().equals("GET")) {
      // The gateway's rewrite rule adds this to the query, all of which the signature must cover.
      form.put("s", call.path().substring("/api/".length()));
    }
    if (banned) {
      return refusal(-1, "商户已被封禁");
    }
    long age = clock.instant().getEpochSecond() - Long.parseLong(form.get("timestamp"));
    if (!PID.equals(form.get("pid")) || !isFromTheMerchant(form) || Math.abs(age) > 300) {
      return refusal(-3, "签名或时间戳不正确");
    }
    String reference = form.get("out_trade_no");
    return switch (call.path()) {
      case "/api/pay/submit" -> {
        create(reference, form.get("money"));
        yield new Answer(200, Map.of(), "<html>cashier");
      }
      case "/api/pay/create" -> {
        if (checksBuyers || !form.containsKey("clientip")) {
          yield refusal(-1, "请使用跳转支付接口");
        }
        create(reference, form.get("money"));
        yield success(
            form.get("method").equals("web")
                ? Map.of("pay_type", "qrcode", "pay_info", "weixin://wxpay/" + reference)
                : Map.of(
                    "pay_type", "jump", "pay_info", server.url() + "/pay/submit/" + reference));
      }
      case "/api/pay/query" -> query(reference);
      case "/api/pay/close" -> {
        withdrawn.add(reference);
        yield success(Map.of());
      }
      case "/api/pay/refund" ->
          refund(form.get("out_refund_no"), form.get("trade_no"), form.get("money"));
      case "/api/pay/refundquery" ->
          refunds.containsKey(form.get("out_refund_no"))
              ? success(refunds.get(form.get("out_refund_no")))
              : refusal(-1, "退款记录不存在");
      default -> refusal(-5, "接口不存在");
    };
  }

  private Answer query(String reference) {
    if (!prices.containsKey(reference)) {
      return refusal(-1, "订单号不存在");
    }
    Map<String, String> fields = describe(reference);
    fields.put("status", frozen.contains(reference) ? "3" : paid.contains(reference) ? "1" : "0");
    if (refunded(reference).signum() > 0) {
      fields.putAll(Map.of("status", "2", "refundmoney", refunded(reference).toPlainString()));
    }
    return success(fields);
  }

  private synchronized Answer refund(String id, String tradeNo, String money) {
    String reference = tradeNo.substring(1);
    if (!refunds.containsKey(id)) {
      if (!paid.contains(reference)
          || refunded(reference)
                  .add(new BigDecimal(money))
                  .compareTo(new BigDecimal(prices.get(reference)))
              > 0) {
        return refusal(-1, "该订单状态不支持退款！");
      }
      refunds.put(
          id, Map.of("out_refund_no", id, "trade_no", tradeNo, "money", money, "status", "1"));
    }
    return success(refunds.get(id));
  }

  private Map<String, String> describe(String reference) {
    return new TreeMap<>(
        Map.of(
            "pid",
            PID,
            "trade_no",
            "T" + reference,
            "out_trade_no",
            reference,
            "name",
            "专业版 Pro",
            "money",
            prices.get(reference)));
  }

  private Answer success(Map<String, String> fields) {
    Map<String, String> all = new TreeMap<>(fields);
    all.put("code", "0");
    String body = new ObjectMapper().valueToTree(signed(all)).toString();
    return Answer.json(200, body.replaceAll("\"(code|pid|status)\":\"(\\d+)\"", "\"$1\":$2"));
  }

  private static Answer refusal(int code, String message) {
    return Answer.json(200, "{\"code\":" + code + ",\"msg\":\"" + message + "\"}");
  }

  private Map<String, String> signed(Map<String, String> fields) {
    Map<String, String> all = new TreeMap<>(fields);
    all.put("timestamp", Long.toString(clock.instant().getEpochSecond()));
    try {
      Signature signer = Signature.getInstance("SHA256withRSA");
      signer.initSign(PLATFORM.getPrivate());
      signer.update(content(all));
      all.putAll(
          Map.of("sign", Base64.getEncoder().encodeToString(signer.sign()), "sign_type", "RSA"));
      return all;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean isFromTheMerchant(Map<String, String> form) {
    try {
      Signature verifier = Signature.getInstance("SHA256withRSA");
      verifier.initVerify(MERCHANT.getPublic());
      verifier.update(content(form));
      return "RSA".equals(form.get("sign_type"))
          && verifier.verify(Base64.getDecoder().decode(form.get("sign")));
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  private static byte[] content(Map<String, String> fields) {
    Map<String, String> covered = new TreeMap<>(fields);
    covered.keySet().removeAll(Set.of("sign", "sign_type"));
    covered.values().removeIf(String::isBlank);
    return covered.entrySet().stream()
        .map(Object::toString)
        .collect(Collectors.joining("&"))
        .getBytes(UTF_8);
  }

  private static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(2048);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
