package dev.latchkey.server.ui.console;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.ErrorFormat;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.StaffSessionService;
import dev.latchkey.server.ui.layout.PageFactory;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/** Frames the console's pages, and shows its errors. */
@Singleton
@Priority(10)
public final class ConsoleLayoutFactory implements ErrorFormat {
  private final PageFactory pages;
  private final StaffSessionService sessions;
  private final Vendor vendor;
  private final EditGuard edits;

  ConsoleLayoutFactory(
      PageFactory pages, StaffSessionService sessions, Vendor vendor, EditGuard edits) {
    this.pages = pages;
    this.sessions = sessions;
    this.vendor = vendor;
    this.edits = edits;
  }

  public ConsoleLayout of(RoutingContext request) {
    String path = request.normalizedPath();
    String query =
        requireNonNullElse(request.request().query(), "").replaceAll("(^|&)lang=[^&]*", "");
    return new ConsoleLayout(
        pages.frame(request, query.isEmpty() ? path : path + "?" + query),
        Actor.of(request),
        sessions.csrfToken(request).reveal(),
        path,
        vendor.zone(),
        edits);
  }

  public static Response show(TemplateInstance page) {
    return PageFactory.html(200, page).build();
  }

  @Override
  public Optional<Response.ResponseBuilder> render(Refusal refusal, RoutingContext request) {
    if (!request.request().path().startsWith("/console") || !PageFactory.wantsHtml(request)) {
      return Optional.empty();
    }
    if (refusal.code() == ErrorCode.UNAUTHORIZED) {
      String page = request.request().uri();
      return Optional.of(
          Response.fromResponse(
              pages.redirect(
                  "/console/sign-in"
                      + (page.equals("/console") ? "" : "?next=" + WebLink.escape(page)))));
    }
    return Actor.find(request)
        .map(actor -> of(request))
        .map(
            frame ->
                PageFactory.html(
                    refusal.code().status(),
                    ConsoleTemplates.refused(frame, refusal.explainPlainly(frame.t()))));
  }
}
