package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** As much of 易支付 V2 and WeChat's H5 as a browser meets. Each page says what it was sent. */
final class HandOverGateway implements AutoCloseable {
  private final KeyPair keys;
  private final HttpServer server;

  HandOverGateway() throws IOException, GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(2048);
    keys = generator.generateKeyPair();
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/api/pay/create", call -> answer(call, "{\"code\":-1,\"msg\":\"请使用跳转支付接口\"}"));
    server.createContext("/api/pay/submit", this::submit);
    server.createContext("/v3/pay/transactions/h5", this::openH5);
    server.createContext(
        "/checkmweb",
        call -> answer(call, "<p id=gateway>from " + call.getRequestHeaders().getFirst("Referer")));
    server.start();
  }

  Map<String, String> epaySettings() {
    return Map.of(
        "YIPAY2_API_URL", url(),
        "YIPAY2_PID", "1001",
        "YIPAY2_PRIVATE_KEY", base64(keys.getPrivate().getEncoded()),
        "YIPAY2_PLATFORM_KEY", base64(keys.getPublic().getEncoded()));
  }

  Map<String, String> wechatSettings() {
    return Map.of(
        "WECHAT_API_URL",
        url(),
        "WECHAT_MCH_ID",
        "1900000001",
        "WECHAT_APP_ID",
        "wx0123456789abcdef",
        "WECHAT_CERT_SERIAL",
        "5A17",
        "WECHAT_PRIVATE_KEY",
        base64(keys.getPrivate().getEncoded()),
        "WECHAT_API_V3_KEY",
        "k".repeat(32),
        "WECHAT_PUBLIC_KEY_ID",
        "PUB_KEY_ID_1",
        "WECHAT_PUBLIC_KEY",
        base64(keys.getPublic().getEncoded()));
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void submit(HttpExchange call) throws IOException {
    Map<String, String> form = new TreeMap<>();
    for (String pair : new String(call.getRequestBody().readAllBytes(), UTF_8).split("&", -1)) {
      String[] parts = pair.split("=", 2);
      form.put(parts[0], parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8));
    }
    String given = form.remove("sign");
    form.remove("sign_type");
    String signed = form.entrySet().stream().map(Object::toString).collect(Collectors.joining("&"));
    answer(call, "<p id=gateway>" + (sign(signed).equals(given) ? form.get("name") : "RSA签名校验失败"));
  }

  private void openH5(HttpExchange call) throws IOException {
    String body = "{\"h5_url\": \"" + url() + "/checkmweb?prepay_id=wx1\"}";
    String time = Long.toString(Instant.now().getEpochSecond());
    Map.of(
            "Timestamp",
            time,
            "Nonce",
            "n",
            "Serial",
            "PUB_KEY_ID_1",
            "Signature",
            sign(time + "\nn\n" + body + "\n"))
        .forEach((name, value) -> call.getResponseHeaders().add("Wechatpay-" + name, value));
    answer(call, body);
  }

  private String sign(String text) throws IOException {
    try {
      Signature signer = Signature.getInstance("SHA256withRSA");
      signer.initSign(keys.getPrivate());
      signer.update(text.getBytes(UTF_8));
      return base64(signer.sign());
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }

  private String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  private static void answer(HttpExchange call, String body) throws IOException {
    call.getResponseHeaders().add("Content-Type", "text/html; charset=UTF-8");
    call.sendResponseHeaders(200, 0);
    call.getResponseBody().write(body.getBytes(UTF_8));
    call.close();
  }
}
