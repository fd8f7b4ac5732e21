package dev.latchkey.server.sales.payments.wechat;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.Secret;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.Optional;

/** Signed calls to WeChat Pay. An exception's message is safe to log. */
final class WechatApi {
  private final WechatSettings settings;
  private final WechatSignatures signatures;
  private final OutboundHttp http;
  private final ObjectMapper json;

  /** An error that WeChat named. A 4xx other than "slow down" means that it did nothing. */
  static final class Refused extends IOException {
    final String code;
    final boolean definite;

    Refused(int status, String code, String message) {
      super(PlainText.line(code + ": " + message, 200));
      this.code = code;
      this.definite = status / 100 == 4 && status != 429;
    }
  }

  WechatApi(
      WechatSettings settings, WechatSignatures signatures, OutboundHttp http, ObjectMapper json) {
    this.settings = settings;
    this.signatures = signatures;
    this.http = http;
    this.json = json;
  }

  JsonNode get(String pathAndQuery) throws IOException {
    return call("GET", pathAndQuery, "");
  }

  JsonNode post(String path, JsonNode body) throws IOException {
    return call("POST", path, body.toString());
  }

  /** Exchanges the code of an authorization. This is the official account's API, and unsigned. */
  String openId(WechatSettings.SignIn signIn, Secret code) throws IOException {
    URI url =
        URI.create(
            "%s/sns/oauth2/access_token?appid=%s&secret=%s&code=%s&grant_type=authorization_code"
                .formatted(
                    signIn.api(),
                    settings.appId(),
                    URLEncoder.encode(signIn.appSecret().reveal(), UTF_8),
                    URLEncoder.encode(code.reveal(), UTF_8)));
    JsonNode reply = parse(http.fetch(HttpRequest.newBuilder(url).build()));
    String openId = reply.path("openid").asText("");
    if (openId.isEmpty()) {
      throw new IOException(
          "no openid (error "
              + reply.path("errcode").asInt()
              + "): the code is used up, or WECHAT_APP_SECRET is wrong");
    }
    return openId;
  }

  private JsonNode call(String method, String pathAndQuery, String body) throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(settings.api() + pathAndQuery))
            .header("Accept", "application/json")
            .header("Content-Type", "application/json")
            .header("Authorization", signatures.authorization(method, pathAndQuery, body));
    if (!body.isEmpty()) {
      request.method(method, HttpRequest.BodyPublishers.ofString(body));
    }
    String keyId = settings.keys().id();
    if (keyId != null) {
      request.header("Wechatpay-Serial", keyId);
    }
    OutboundHttp.Answer answer = http.exchange(request.build());
    if (!answer.isSuccess()) {
      JsonNode error = parse(answer.body());
      throw error.path("code").isTextual()
          ? new Refused(
              answer.status(), error.path("code").asText(), error.path("message").asText(""))
          : new IOException("HTTP " + answer.status());
    }
    Optional<String> doubt = signatures.doubt(answer.headers(), answer.body());
    if (doubt.isPresent()) {
      throw new IOException("the reply is not believed: " + doubt.get());
    }
    return parse(answer.body());
  }

  private JsonNode parse(byte[] body) throws IOException {
    try {
      return json.readTree(body);
    } catch (IOException e) {
      // Not the parser's message: an error page may repeat the URL, and the app secret in it.
      throw new IOException("the reply is not JSON");
    }
  }
}
