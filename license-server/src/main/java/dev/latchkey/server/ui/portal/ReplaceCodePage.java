package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.licenses.api.LicensePresenter;
import dev.latchkey.server.goods.licenses.issuing.LicenseChangeService;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;

/** Where a mail's link leads an owner who wants a new code. Opening it changes nothing. */
@Path(LicenseLinks.REPLACEMENT_PATH)
@Access(Permission.PUBLIC)
public class ReplaceCodePage {
  private final LicenseLinks links;
  private final LicenseChangeService changes;
  private final LicensePresenter views;
  private final PageFactory pages;

  ReplaceCodePage(
      LicenseLinks links, LicenseChangeService changes, LicensePresenter views, PageFactory pages) {
    this.links = links;
    this.changes = changes;
    this.views = views;
    this.pages = pages;
  }

  @GET
  @Operation(hidden = true)
  public Response show(
      @RestQuery("license") @DefaultValue("") String id,
      @RestQuery @DefaultValue("") String token,
      RoutingContext request) {
    try {
      License license = licenseOf(id, token);
      Page page = pages.frame(request, links.path(LicenseLinks.Kind.REPLACEMENT, license));
      return PageFactory.html(
              200, PortalTemplates.replaceCode(page, views.of(license, false, page.t()), token))
          .build();
    } catch (Refusal refusal) {
      return ended(refusal, request);
    }
  }

  /** The new code is only mailed: the link may have been forwarded along with the old one. */
  @POST
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response replace(
      @RestForm("license") @DefaultValue("") String id,
      @RestForm @DefaultValue("") String token,
      RoutingContext request) {
    try {
      Page page = pages.frame(request, "/portal");
      changes.replaceCode(licenseOf(id, token), page.t().lang());
      return PageFactory.html(200, PortalTemplates.codeReplaced(page, null)).build();
    } catch (Refusal refusal) {
      return ended(refusal, request);
    }
  }

  private License licenseOf(String id, String token) {
    return links
        .open(LicenseLinks.Kind.REPLACEMENT, id, token)
        .filter(license -> !license.isRevoked())
        .orElseThrow(() -> Refusal.invalid("replace_link"));
  }

  private Response ended(Refusal refusal, RoutingContext request) {
    Page page = pages.frame(request, LicenseLinks.REPLACEMENT_PATH);
    return PageFactory.html(
            refusal.code().status(),
            PortalTemplates.codeReplaced(page, refusal.explainPlainly(page.t())))
        .build();
  }
}
