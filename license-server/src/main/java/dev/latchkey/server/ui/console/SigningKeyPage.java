package dev.latchkey.server.ui.console;

import dev.latchkey.server.platform.crypto.KeyHistory;
import dev.latchkey.server.platform.crypto.SigningKey;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The signing keys so far, and what replacing one does. */
@Path("/console/signing-key")
@Access(Permission.MANAGE)
public class SigningKeyPage {
  private final ConsoleLayoutFactory layouts;
  private final SigningKey key;

  SigningKeyPage(ConsoleLayoutFactory layouts, SigningKey key) {
    this.layouts = layouts;
    this.key = key;
  }

  @CheckedTemplate(basePath = "ui/console")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance signingKey(ConsoleLayout f, KeyHistory keys);
  }

  @GET
  @Operation(hidden = true)
  public Response show(RoutingContext request) {
    return ConsoleLayoutFactory.show(
        Templates.signingKey(layouts.of(request), key.latestHistory()));
  }
}
