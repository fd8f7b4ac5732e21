package dev.latchkey.server.sales.payments;

import static java.util.Objects.requireNonNullElse;

import io.vertx.ext.web.RoutingContext;

/** Where the buyer is, which decides how they can pay. */
public enum Browser {
  DESKTOP,
  PHONE,
  /** Inside the WeChat app on a phone. */
  WECHAT;

  public static Browser of(RoutingContext request) {
    String agent = requireNonNullElse(request.request().getHeader("User-Agent"), "");
    if (!agent.contains("Mobile") && !agent.contains("Android")) {
      return DESKTOP;
    }
    return agent.contains("MicroMessenger") ? WECHAT : PHONE;
  }
}
