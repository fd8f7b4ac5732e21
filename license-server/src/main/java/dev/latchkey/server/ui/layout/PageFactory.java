package dev.latchkey.server.ui.layout;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.releases.PublishedReleases;
import dev.latchkey.server.platform.errors.ErrorFormat;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Cookies;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.markdown.Markdown;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.storefront.Branding;
import dev.latchkey.server.sales.storefront.LegalPageId;
import dev.latchkey.server.sales.storefront.Storefront;
import io.quarkus.qute.Location;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Frames pages, and shows errors to browsers. */
@Singleton
public final class PageFactory implements ErrorFormat {
  private static final String HTML = "text/html;charset=UTF-8";

  private final Template error;
  private final Cookies cookies;
  private final Site site;
  private final Vendor vendor;
  private final Logo logo;
  private final Storefront storefront;
  private final Markdown markdown;
  private final PublishedReleases releases;

  PageFactory(
      Site site,
      Vendor vendor,
      Logo logo,
      Storefront storefront,
      Markdown markdown,
      PublishedReleases releases,
      Cookies cookies,
      @Location("ui/layout/error") Template error) {
    this.error = error;
    this.cookies = cookies;
    this.site = site;
    this.vendor = vendor;
    this.logo = logo;
    this.storefront = storefront;
    this.markdown = markdown;
    this.releases = releases;
  }

  /** The frame for the page whose own address is {@code path}. */
  public Page frame(RoutingContext request, String path) {
    Texts.askedFor(request)
        .ifPresent(lang -> cookies.set(request, "lang", lang.code(), "", Duration.ofDays(365)));
    return frame(Texts.of(request), path, storefront.branding());
  }

  /** With a branding that need not be saved yet. Neither method asks the database. */
  public Page frame(Texts texts, String path, Branding branding) {
    Look look =
        new Look(
            logoPath(branding),
            branding.accent(),
            branding.footer() == null ? null : markdown.asHtml(texts.of(branding.footer()), 1),
            storefront.legalPages().stream().map(LegalPageId::kind).toList(),
            Look.filingsOf(branding));
    return new Page(
        texts,
        site,
        path,
        vendor.name(),
        !releases.isEmpty(),
        vendor.support().orElse(null),
        look,
        null);
  }

  /** An upload's address changes with its file, so browsers may keep it for good. */
  private @Nullable String logoPath(Branding branding) {
    if (branding.logo() != null) {
      return "/logo?v=" + branding.logo().file().value();
    }
    return logo.image().isPresent() ? "/logo" : null;
  }

  /** Relative, so that the browser stays on the host that has its cookies. */
  public Response redirect(String path) {
    return Response.status(Response.Status.SEE_OTHER)
        .header("Location", site.basePath() + path)
        .build();
  }

  public static Response.ResponseBuilder html(int status, TemplateInstance page) {
    return Response.status(status).type(HTML).entity(page.render());
  }

  public static boolean wantsHtml(RoutingContext request) {
    return requireNonNullElse(request.request().getHeader("Accept"), "").contains("text/html");
  }

  @Override
  public Optional<Response.ResponseBuilder> render(Refusal refusal, RoutingContext request) {
    if (request.request().path().startsWith("/api/") || !wantsHtml(request)) {
      return Optional.empty();
    }
    Page page = frame(request, "/");
    return Optional.of(
        html(
            refusal.code().status(),
            error.data("page", page).data("message", refusal.explainPlainly(page.t()))));
  }
}
