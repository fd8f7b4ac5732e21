package dev.latchkey.server.sales.payments.wechat;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.StartResult;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;

/** Opens a payment at WeChat, and makes the buyer's prompt. */
final class WechatCheckout {
  /** The handle of an attempt that only asked who the buyer is: WeChat Pay never heard of it. */
  static final String SIGN_IN_ONLY = "sign-in";

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT)
          .withZone(ZoneOffset.ofHours(8));

  /** Within the limit of 127, even where that is counted in bytes. */
  private static final int MAX_TITLE_LENGTH = 42;

  private final WechatSettings settings;
  private final WechatApi api;
  private final WechatSignatures signatures;
  private final Clock clock;

  WechatCheckout(WechatSettings settings, WechatApi api, WechatSignatures signatures, Clock clock) {
    this.settings = settings;
    this.api = api;
    this.signatures = signatures;
    this.clock = clock;
  }

  StartResult start(PaymentRequest request) {
    WechatMethod method = WechatMethod.named(request.method().value());
    Instant until = method.usableUntil(clock.instant(), request.expiresAt());
    try {
      return switch (method) {
        case NATIVE ->
            new StartResult.Started(
                new PaymentPrompt.Scan(create(method, order(request), "code_url"), until), null);
        case H5 -> h5(request, until);
        case JSAPI -> jsapi(request, until);
      };
    } catch (IOException e) {
      return new StartResult.Failed(String.valueOf(e.getMessage()));
    }
  }

  private StartResult h5(PaymentRequest request, Instant until) throws IOException {
    ObjectNode order = order(request);
    order
        .putObject("scene_info")
        .put("payer_client_ip", request.payer().ip())
        .putObject("h5_info")
        .put("type", "Wap");
    String url = create(WechatMethod.H5, order, "h5_url");
    if (!isWebAddress(url)) {
      return new StartResult.Failed("the reply's h5_url is not a web address");
    }
    String back =
        (url.contains("?") ? "&" : "?") + "redirect_url=" + encoded(request.links().back());
    // WeChat refuses a browser that does not come from the merchant's registered domain.
    return new StartResult.Started(new PaymentPrompt.HandOver(url + back, Map.of(), until), null);
  }

  private StartResult jsapi(PaymentRequest request, Instant until) throws IOException {
    String openId = request.payer().id();
    if (openId == null) {
      WechatSettings.SignIn signIn = settings.signIn();
      Secret code = request.payer().authorization();
      if (signIn == null) {
        return new StartResult.Failed(
            "jsapi needs the buyer's openid as payerId, or WECHAT_APP_SECRET");
      }
      if (code == null) {
        String url =
            "%s/connect/oauth2/authorize?appid=%s&redirect_uri=%s&response_type=code&scope=snsapi_base&state=pay#wechat_redirect"
                .formatted(signIn.page(), settings.appId(), encoded(request.links().resume()));
        // Stale at once, so that the buyer's return starts the real payment.
        return new StartResult.Started(
            new PaymentPrompt.Redirect(url, clock.instant()), SIGN_IN_ONLY);
      }
      openId = api.openId(signIn, code);
    }
    ObjectNode order = order(request);
    order.putObject("payer").put("openid", openId);
    return new StartResult.Started(
        signatures.bridge(create(WechatMethod.JSAPI, order, "prepay_id"), until), null);
  }

  private ObjectNode order(PaymentRequest request) {
    String title =
        PlainText.line(request.title().replaceAll("[^\\u0000-\\uFFFF]", " "), MAX_TITLE_LENGTH);
    ObjectNode order =
        JsonNodeFactory.instance
            .objectNode()
            .put("appid", settings.appId())
            .put("mchid", settings.merchantId())
            .put("description", title.isEmpty() ? "product" : title)
            .put("out_trade_no", request.reference())
            .put("time_expire", TIME.format(request.expiresAt()))
            .put("notify_url", request.links().notice().toString());
    order
        .putObject("amount")
        .put("total", request.amount().minorUnits())
        .put("currency", request.amount().currency().value());
    return order;
  }

  private String create(WechatMethod method, ObjectNode order, String result) throws IOException {
    String value =
        api.post("/v3/pay/transactions/" + method.method().value(), order).path(result).asText("");
    if (!value.matches("\\p{Graph}{1,1024}")) {
      throw new IOException("the reply has no " + result);
    }
    return value;
  }

  private static boolean isWebAddress(String url) {
    try {
      String scheme = URI.create(url).getScheme();
      return "https".equals(scheme) || "http".equals(scheme);
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static String encoded(URI url) {
    return URLEncoder.encode(url.toString(), UTF_8);
  }
}
