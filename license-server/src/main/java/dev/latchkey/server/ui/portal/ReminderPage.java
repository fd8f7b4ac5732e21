package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.licenses.reminders.ReminderRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.values.Email;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;

/** Where a reminder's link leads. Opening it changes nothing, since mail filters open links. */
@Path(LicenseLinks.REMINDERS_PATH)
@Access(Permission.PUBLIC)
public class ReminderPage {
  private final LicenseLinks links;
  private final ReminderRepository reminders;
  private final PageFactory pages;

  ReminderPage(LicenseLinks links, ReminderRepository reminders, PageFactory pages) {
    this.links = links;
    this.reminders = reminders;
    this.pages = pages;
  }

  @CheckedTemplate(basePath = "ui/portal")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance reminders(
        Page page, String email, boolean stopped, String query);
  }

  @GET
  @Operation(hidden = true)
  public Response show(
      @RestQuery("license") @DefaultValue("") String id,
      @RestQuery @DefaultValue("") String token,
      RoutingContext request) {
    return page(licenseOf(id, token), request);
  }

  /** Also for a mailbox's one-click button (RFC 8058), which must not be redirected. */
  @POST
  @Operation(hidden = true)
  public Response stop(
      @RestQuery("license") @DefaultValue("") String id,
      @RestQuery @DefaultValue("") String token,
      RoutingContext request) {
    License license = licenseOf(id, token);
    reminders.stop(license.owner());

    return page(license, request);
  }

  @POST
  @Path("/resume")
  @Operation(hidden = true)
  public Response resume(
      @RestQuery("license") @DefaultValue("") String id,
      @RestQuery @DefaultValue("") String token) {
    License license = licenseOf(id, token);
    reminders.resume(license.owner());

    return pages.redirect(links.path(LicenseLinks.Kind.REMINDERS, license));
  }

  private License licenseOf(String id, String token) {
    return links
        .open(LicenseLinks.Kind.REMINDERS, id, token)
        .orElseThrow(() -> Refusal.invalid("reminder_link"));
  }

  private Response page(License license, RoutingContext request) {
    String query = links.query(LicenseLinks.Kind.REMINDERS, license);
    Page page = pages.frame(request, LicenseLinks.REMINDERS_PATH + query);
    Email owner = license.owner();

    return PageFactory.html(
            200, Templates.reminders(page, owner.value(), reminders.isStopped(owner), query))
        .build();
  }
}
