package dev.latchkey.server.ui.downloads;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.seats.CodeLookupService;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.goods.releases.DownloadLinks;
import dev.latchkey.server.goods.releases.PublishedReleases;
import dev.latchkey.server.goods.releases.RightsService;
import dev.latchkey.server.goods.releases.api.ReleaseFields;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.storefront.AppPageView;
import dev.latchkey.server.sales.storefront.Storefront;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The download page: for anybody, or for one license. */
@Path(LicenseLinks.DOWNLOAD_PATH)
@Access(Permission.PUBLIC)
public class DownloadPage {
  private final PublishedReleases published;
  private final DownloadsPresenter downloads;
  private final RightsService rights;
  private final LicenseLinks links;
  private final CodeLookupService codes;
  private final ClientAddressResolver addresses;
  private final Storefront storefront;
  private final PageFactory pages;

  DownloadPage(
      PublishedReleases published,
      DownloadsPresenter downloads,
      RightsService rights,
      LicenseLinks links,
      CodeLookupService codes,
      ClientAddressResolver addresses,
      Storefront storefront,
      PageFactory pages) {
    this.published = published;
    this.downloads = downloads;
    this.rights = rights;
    this.links = links;
    this.codes = codes;
    this.addresses = addresses;
    this.storefront = storefront;
    this.pages = pages;
  }

  private record RefusedCode(String typed, Refusal why) {}

  @CheckedTemplate(basePath = "ui/downloads")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance download(
        Page page, AppPageView app, Downloads list, String key, @Nullable String error);

    static native TemplateInstance apps(Page page, List<AppPageView> apps);
  }

  @GET
  @Operation(hidden = true)
  public Response forLicense(
      @RestQuery("license") @Nullable String id,
      @RestQuery @DefaultValue("") String token,
      RoutingContext request) {
    if (id == null) {
      List<AppId> apps = published.apps();
      return apps.size() == 1 ? forAnybody(apps.get(0).value(), request) : list(apps, request);
    }
    License license =
        links
            .open(LicenseLinks.Kind.DOWNLOAD, id, token)
            .orElseThrow(() -> Refusal.because(ErrorCode.LINK_EXPIRED, "download.link_ended"));
    return show(
        license.purchase().app(),
        rights.of(license),
        links.path(LicenseLinks.Kind.DOWNLOAD, license) + "&",
        null,
        request);
  }

  @GET
  @Path("/{app}")
  @Operation(hidden = true)
  public Response forAnybody(@RestPath String app, RoutingContext request) {
    return showToAnybody(ReleaseFields.app(app), null, request);
  }

  /** For somebody who has only the code. It stays out of the address that they are sent to. */
  @POST
  @Path("/{app}")
  @Operation(hidden = true)
  public Response withCode(
      @RestPath String app, @RestForm @Nullable String key, RoutingContext request) {
    AppId id = ReleaseFields.app(app);
    try {
      License license = codes.get(key, id, addresses.of(request));
      return pages.redirect(links.path(LicenseLinks.Kind.DOWNLOAD, license));
    } catch (Refusal refusal) {
      return showToAnybody(id, new RefusedCode(requireNonNullElse(key, ""), refusal), request);
    }
  }

  private Response list(List<AppId> apps, RoutingContext request) {
    Page page = pages.frame(request, LicenseLinks.DOWNLOAD_PATH);
    return PageFactory.html(
            200,
            Templates.apps(
                page.withPreview(page.t().get("apps.about_shop", page.vendor()), null),
                apps.stream().map(app -> storefront.appPage(app, page.t())).toList()))
        .build();
  }

  private Response showToAnybody(AppId app, @Nullable RefusedCode refused, RoutingContext request) {
    return show(
        app, RightsService.Holder.NOBODY, DownloadLinks.pagePath(app) + "?", refused, request);
  }

  private Response show(
      AppId app,
      RightsService.Holder holder,
      String path,
      @Nullable RefusedCode refused,
      RoutingContext request) {
    String channel = ReleaseFields.channel(request.queryParams().get("channel"));
    String before = request.queryParams().get("before");
    Page page = pages.frame(request, path + "channel=" + channel);
    Downloads list =
        downloads.of(
            new DownloadsPresenter.Visit(
                app,
                holder,
                VisitorPlatform.of(request.request().getHeader("User-Agent")),
                channel,
                before == null ? null : ReleaseFields.version(before),
                path),
            page.t());
    AppPageView about = storefront.appPage(app, page.t());
    return PageFactory.html(
            refused == null ? 200 : refused.why().code().status(),
            Templates.download(
                // A license's own address is not for sharing.
                holder.license() == null
                    ? page.withPreview(page.t().get("download.about", about.name()), about.cover())
                    : page,
                about,
                list,
                refused == null ? "" : refused.typed(),
                refused == null ? null : refused.why().explainPlainly(page.t())))
        .build();
  }
}
