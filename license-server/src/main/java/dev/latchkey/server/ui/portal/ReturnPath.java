package dev.latchkey.server.ui.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.regex.Pattern;

/**
 * Where signing in leads: a page of the shop or the portal, or with an empty path its front page.
 */
public record ReturnPath(String path) {
  static final ReturnPath PORTAL = new ReturnPath("");

  private static final Pattern KNOWN =
      Pattern.compile(
          "/(portal/(history|orders|licenses(/[\\w.%-]{1,200})?)|renew|quotes/\\w{1,64}/pay)?(\\?[\\w.=&%+*-]{1,2000})?");

  /** Any other page is dropped, so that no link can lead a buyer away. */
  static ReturnPath to(String asked) {
    return KNOWN.matcher(asked).matches() ? new ReturnPath(asked) : PORTAL;
  }

  /** The portal, remembering this. */
  String whileSigningIn() {
    return path.isEmpty() ? "/portal" : "/portal?next=" + URLEncoder.encode(path, UTF_8);
  }

  String afterwards() {
    return path.isEmpty() ? "/portal" : path;
  }
}
