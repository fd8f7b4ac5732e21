package dev.latchkey.server.sales.payments.wechat;

import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** The ways to pay, each made for one kind of browser. */
enum WechatMethod {
  NATIVE(Browser.DESKTOP, Duration.ofHours(2)),
  H5(Browser.PHONE, Duration.ofMinutes(5)),
  JSAPI(Browser.WECHAT, Duration.ofHours(2));

  final Browser browser;
  private final long lifetimeSeconds;

  WechatMethod(Browser browser, Duration lifetime) {
    this.browser = browser;
    this.lifetimeSeconds = lifetime.toSeconds();
  }

  static WechatMethod named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** Also its name in WeChat's paths. */
  PaymentMethod method() {
    return new PaymentMethod(name().toLowerCase(Locale.ROOT));
  }

  /** When a code or link that was asked for at {@code start} stops working. */
  Instant usableUntil(Instant start, Instant orderEnd) {
    Instant end = start.plusSeconds(lifetimeSeconds);
    return end.isBefore(orderEnd) ? end : orderEnd;
  }
}
