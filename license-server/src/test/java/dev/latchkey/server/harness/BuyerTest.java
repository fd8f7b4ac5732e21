package dev.latchkey.server.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Tests of what a buyer's browser sees. */
public abstract class BuyerTest extends CreditTest {
  /** A browser that is signed in as {@link #email}, which must be a customer's. */
  protected Http signIn() {
    Http waiting = askForCode(email);
    return withCookieOf(submit(waiting, "/portal/code", Map.of("code", mailedCode())));
  }

  protected Http askForCode(String address) {
    return withCookieOf(stranger().submit("/portal/email", Map.of("email", address)));
  }

  protected String mailedCode() {
    Received mail =
        eventually()
            .until(
                () ->
                    mailTo(email).stream()
                        .filter(found -> found.subject().contains("sign-in"))
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    String code =
        mail.text().lines().filter(line -> line.matches("\\d{8}")).findFirst().orElseThrow();
    assertThat(mail.html()).contains(code);
    return code;
  }

  protected Http withCookieOf(Reply reply) {
    return stranger().with("Cookie", reply.expect(303).header("Set-Cookie").split(";", 2)[0]);
  }

  /** The app of a device that has activated this code. */
  protected Http appWith(String code) {
    return seatOn(code, "pc", http);
  }

  /** With the portal's CSRF token. */
  protected static Reply submit(Http browser, String path, Map<String, String> fields) {
    Map<String, String> form = new HashMap<>(fields);
    form.put("csrf", page(browser).select("[name=csrf]").val());
    return browser.submit(path, form);
  }

  protected static Document page(Http browser) {
    return page(browser, "/portal");
  }

  protected static Document page(Http browser, String path) {
    return Jsoup.parse(browser.get(path).expect(200).body());
  }
}
