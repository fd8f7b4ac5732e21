package dev.latchkey.server.backoffice.imports;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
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
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
  private final MappingRepository mappings;

  ImportRoutes(
      ImportService imports, UploadService uploads, AuditLog audit, MappingRepository mappings) {
    this.imports = imports;
    this.uploads = uploads;
    this.audit = audit;
    this.mappings = mappings;
  }

  /** What an upload calls a mapping by. */
  public record MappingId(String id) {}

  @POST
  @Path("/admin/import-mappings")
  @Consumes(MediaType.APPLICATION_JSON)
  @ResponseStatus(201)
  @Access(value = Permission.MANAGE, audit = "import_mapping")
  @Operation(summary = "Say what a file's columns, statuses and products mean")
  public MappingId saveMapping(JsonNode mapping) {
    return new MappingId(mappings.save(String.valueOf(mapping)));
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
      @RestQuery @Nullable String update,
      @RestQuery @Nullable String mapping,
      InputStream body,
      RoutingContext request)
      throws IOException {
    // Strictly: a misspelt dry run must not become a real one.
    if (!Set.of("name", "dryRun", "update", "mapping", "lang")
            .containsAll(request.queryParams().names())
        || !Stream.of("dryRun", "update")
            .flatMap(flag -> request.queryParams().getAll(flag).stream())
            .allMatch(Set.of("true", "false")::contains)) {
      throw Refusal.invalid("import_query");
    }
    String fileName = requireNonNullElse(Fields.optionalText("name", name, 255), "-");
    ImportOptions options =
        new ImportOptions(
            "true".equals(dryRun),
            "true".equals(update),
            mapping == null ? ImportMapping.NONE : mappings.get(mapping));
    ImportRun run = uploads.start(body, fileName, options);
    audit.note(
        request,
        run.id(),
        Message.of(
            run.dryRun()
                ? "audit.import_preview"
                : options.update() ? "audit.import_update" : "audit.import_file",
            run.fileName()));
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
    return imports.view(run, Texts.of(request));
  }
}
