package dev.latchkey.server.ui.shop;

import static java.util.Objects.requireNonNull;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** A browser without script: it keeps cookies, and sends the form of the page that it is on. */
final class Visitor {
  private final Http http;
  private final Map<String, String> cookies = new HashMap<>();
  private Document page = new Document("");

  Visitor(Http http) {
    this.http = http;
  }

  Document open(String path) {
    return arrive(get(path).expect(200));
  }

  Document follow(String link) {
    return open(page.expectFirst(link).attr("href"));
  }

  Reply get(String path) {
    return keepCookies(withCookies().get(path));
  }

  /** What the page's form would send, with these names and values typed into it. */
  Map<String, String> form(String... typed) {
    Map<String, String> fields = new HashMap<>();
    page.expectFirst("main form:not(.upload)")
        .select("input[name]:not([type=radio], [type=checkbox], [disabled] *), [checked]")
        .forEach(field -> fields.put(field.attr("name"), field.val()));
    for (int i = 0; i < typed.length; i += 2) {
      fields.put(typed[i], typed[i + 1]);
    }
    return fields;
  }

  Reply submit(String... typed) {
    return send(form(typed));
  }

  Reply send(Map<String, String> form) {
    return keepCookies(
        withCookies().submit(page.select("main form:not(.upload)").attr("action"), form));
  }

  /** Submits, and expects the form back with this status. */
  Document submit(int status, String... typed) {
    return arrive(submit(typed).expect(status));
  }

  /** Submits, and returns the number of the order that this placed. */
  String order(String... typed) {
    submit(typed).expect(303);
    return lastOrder();
  }

  String lastOrder() {
    return requireNonNull(cookies.get("last_order"));
  }

  private Document arrive(Reply reply) {
    page = Jsoup.parse(reply.body());
    return page;
  }

  private Http withCookies() {
    return http.with(
        "Cookie",
        cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
  }

  private Reply keepCookies(Reply reply) {
    for (String cookie : reply.headers().allValues("Set-Cookie")) {
      String[] pair = cookie.split(";", 2)[0].split("=", 2);
      cookies.put(pair[0], pair[1]);
    }
    return reply;
  }
}
