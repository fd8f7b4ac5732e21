package dev.latchkey.server.ui.console;

import dev.latchkey.server.backoffice.imports.ImportService;
import dev.latchkey.server.backoffice.imports.ImportView;
import dev.latchkey.server.backoffice.imports.files.ImportFile;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The console's page for moving in. */
@Path("/")
@Access(Permission.MANAGE)
public class ImportPages {
  private final ConsoleLayoutFactory layouts;
  private final ImportService imports;
  private final Clock clock;

  ImportPages(ConsoleLayoutFactory layouts, ImportService imports, Clock clock) {
    this.layouts = layouts;
    this.imports = imports;
    this.clock = clock;
  }

  @CheckedTemplate(basePath = "ui/console")
  static final class Views {
    private Views() {}

    static native TemplateInstance imports(ConsoleLayout f, List<ImportView> runs, int maxMb);

    static native TemplateInstance importRun(ConsoleLayout f, ImportView run);
  }

  @GET
  @Path("/console/import")
  @Operation(hidden = true)
  public Response page(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    List<ImportView> runs =
        imports.latest().stream()
            .map(run -> ImportView.of(run, clock.instant(), frame.t()))
            .toList();
    return ConsoleLayoutFactory.show(Views.imports(frame, runs, ImportFile.MAX_MB));
  }

  /** One import's panel, which polls for itself while it runs. */
  @GET
  @Path("/console/import/{id}")
  @Operation(hidden = true)
  public Response run(@RestPath String id, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    return ConsoleLayoutFactory.show(
        Views.importRun(frame, ImportView.of(imports.get(id), clock.instant(), frame.t())));
  }
}
