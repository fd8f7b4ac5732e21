package dev.latchkey.server.ui.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.regex.Pattern;

/** Where signing in leads: a page of the shop, or with an empty path the portal. */
public record ReturnPath(String path) {
  static final ReturnPath PORTAL = new ReturnPath("");

  private static final Pattern SHOP =
      Pattern.compile("/(renew|quotes/\\w{1,64}/pay)?(\\?[\\w.=&%+*-]{1,2000})?");

  /**
   * Anything but the shop's front page, a renewal's or a quote's is dropped, so that no link can
   * lead a buyer away.
   */
  static ReturnPath to(String asked) {
    return SHOP.matcher(asked).matches() ? new ReturnPath(asked) : PORTAL;
  }

  /** The portal, remembering this. */
  String whileSigningIn() {
    return path.isEmpty() ? "/portal" : "/portal?next=" + URLEncoder.encode(path, UTF_8);
  }

  String afterwards() {
    return path.isEmpty() ? "/portal" : path;
  }
}
