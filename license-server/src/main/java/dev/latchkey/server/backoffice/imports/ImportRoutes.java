package dev.latchkey.server.backoffice.imports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Imports, for the console and for scripts. */
@Path("/api/v1")
@Access(Permission.MANAGE)
public class ImportRoutes {
  private final ImportService imports;
  private final UploadService uploads;
  private final AuditLog audit;
  private final Clock clock;

  ImportRoutes(ImportService imports, UploadService uploads, AuditLog audit, Clock clock) {
    this.imports = imports;
    this.uploads = uploads;
    this.audit = audit;
    this.clock = clock;
  }

  @POST
  @Path("/admin/imports")
  @Consumes(MediaType.APPLICATION_OCTET_STREAM)
  @ResponseStatus(202)
  @Access(value = Permission.MANAGE, audit = "import")
  @Operation(summary = "Start importing the file in the body, of up to 200 MB")
  public ImportView start(
      @RestQuery @Nullable String name,
      @RestQuery @Nullable String dryRun,
      InputStream body,
      RoutingContext request)
      throws IOException {
    // Strictly: a misspelt dry run must not become a real one.
    if (!Set.of("name", "dryRun", "lang").containsAll(request.queryParams().names())
        || (request.queryParams().contains("dryRun")
            && !"true".equals(dryRun)
            && !"false".equals(dryRun))) {
      throw Refusal.invalid("import_query");
    }
    String fileName = requireNonNullElse(Fields.optionalText("name", name, 255), "-");
    ImportRun run = uploads.start(body, fileName, "true".equals(dryRun));
    audit.note(request, run.id(), run.fileName() + (run.dryRun() ? " (dryRun)" : ""));
    return view(run, request);
  }

  @GET
  @Path("/admin/imports")
  @Operation(summary = "The latest ten imports")
  public List<ImportView> list(RoutingContext request) {
    return imports.latest().stream().map(run -> view(run, request)).toList();
  }

  @GET
  @Path("/admin/imports/{id}")
  @Operation(summary = "An import's progress, and then its result")
  public ImportView read(@RestPath String id, RoutingContext request) {
    return view(imports.get(id), request);
  }

  private ImportView view(ImportRun run, RoutingContext request) {
    return ImportView.of(run, clock.instant(), Texts.of(request));
  }
}
