package dev.latchkey.sandbox.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.NamespaceResolver;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import io.quarkus.qute.Variant;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Renders the templates. In them, {@code view} is the page's data and {@code t:key} a text. */
public final class PageRenderer {
  public enum Page {
    CASHIER,
    REFUSED,
    MAILBOX,
    DEVICE
  }

  /** What the layout needs. {@code otherLanguage} is a link to the same page. */
  record Frame(String page, String language, String otherLanguage, URI shop) {}

  private static final Variant HTML = Variant.forContentType(Variant.TEXT_HTML);

  private final URI shop;
  private final Map<Page, Template> templates = new EnumMap<>(Page.class);

  public PageRenderer(URI shop) {
    this.shop = shop;
    Engine engine =
        Engine.builder()
            .addDefaults()
            .addValueResolver(new ReflectionValueResolver())
            .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
            .addNamespaceResolver(
                NamespaceResolver.builder("t")
                    .resolve(
                        key -> ((Language) key.getAttribute(Request.LANGUAGE)).text(key.getName()))
                    .build())
            .build();
    engine.putTemplate("layout", engine.parse(resource("layout.html"), HTML));
    for (Page page : Page.values()) {
      templates.put(page, engine.parse(resource(nameOf(page) + ".html"), HTML));
    }
  }

  public Reply render(Page page, Request request, Record view) {
    Language language = request.language();
    Fields switched = request.query().with(Request.LANGUAGE, language.other().tag());
    String html =
        Objects.requireNonNull(templates.get(page))
            .data("view", view)
            .data("frame", new Frame(nameOf(page), language.tag(), "?" + switched.encoded(), shop))
            .setAttribute(Request.LANGUAGE, language)
            .render();
    if (Language.tagged(request.query().get(Request.LANGUAGE)).isEmpty()) {
      return Reply.html(html);
    }
    // Cookies ignore ports, so the shop follows this choice too.
    String cookie = Request.LANGUAGE + "=" + language.tag() + "; Path=/; SameSite=Lax";
    return Reply.html(html).withHeader("Set-Cookie", cookie);
  }

  public static Reply asset(String name, String mediaType) {
    return Reply.of(200, mediaType, resource(name));
  }

  private static String nameOf(Page page) {
    return page.name().toLowerCase(Locale.ROOT);
  }

  private static String resource(String name) {
    try (InputStream content = PageRenderer.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(content, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
