package dev.latchkey.server.goods.releases.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.release.Artifact;
import dev.latchkey.server.goods.releases.ReleaseRepository;
import dev.latchkey.server.goods.releases.ReleaseService;
import dev.latchkey.server.goods.releases.ReleaseUploadService;
import dev.latchkey.server.goods.releases.api.ReleaseView.ReleaseFileView;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.goods.releases.model.ReleaseId;
import dev.latchkey.server.goods.releases.model.Signatures;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.net.URI;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What the vendor does with a release's files. */
@Path("/api/v1/admin/apps/{app}/releases/{version}/files/{name}")
@Access(Permission.RELEASES)
public class AdminReleaseFileRoutes {
  private final ReleaseRepository releases;
  private final ReleaseService changes;
  private final ReleaseUploadService uploads;
  private final FileSender sender;
  private final AuditLog audit;
  private final EditGuard edits;

  AdminReleaseFileRoutes(
      ReleaseRepository releases,
      ReleaseService changes,
      ReleaseUploadService uploads,
      FileSender sender,
      AuditLog audit,
      EditGuard edits) {
    this.edits = edits;
    this.releases = releases;
    this.changes = changes;
    this.uploads = uploads;
    this.sender = sender;
    this.audit = audit;
  }

  /** A file that the vendor keeps on another host. */
  public record OutsideFileBody(
      @Nullable String url,
      @Nullable String platform,
      @Nullable Long size,
      @Nullable String sha256,
      @Nullable String signature,
      @Nullable String sparkleSignature,
      @Nullable String tauriSignature) {}

  /** Those that it leaves out stay as they are. */
  public record SignaturesBody(
      @Nullable String signature,
      @Nullable String sparkleSignature,
      @Nullable String tauriSignature) {}

  @PUT
  @Consumes(MediaType.WILDCARD)
  @Access(value = Permission.RELEASES, audit = "release_upload")
  @Operation(summary = "Upload the file in the body, of up to 4 GB")
  public ReleaseFileView uploadReleaseFile(
      @RestPath String app,
      @RestPath String version,
      @RestPath String name,
      @RestQuery @Nullable String platform,
      @RestQuery @Nullable String sha256,
      @RestQuery @Nullable String signature,
      @RestQuery @Nullable String sparkleSignature,
      @RestQuery @Nullable String tauriSignature,
      InputStream body,
      RoutingContext request) {
    ReleaseId id = noted(app, version, name, request);
    String length = request.request().getHeader("Content-Length");
    if (requireNonNullElse(request.request().getHeader("Content-Type"), "")
        .startsWith("multipart/")) {
      throw Refusal.invalid("upload_form");
    }
    ReleaseFile file =
        uploads.receive(
            id,
            new ReleaseUploadService.Upload(
                name,
                ReleaseFields.platform(platform),
                ReleaseFields.signatures(signature, sparkleSignature, tauriSignature),
                length == null ? null : Long.valueOf(length),
                ReleaseFields.optionalSha256(sha256)),
            body);
    audit.note(request, id.value(), name + " " + file.sha256());
    return ReleaseFileView.of(file);
  }

  @PUT
  @Path("/url")
  @Access(value = Permission.RELEASES, audit = "release_link")
  @Operation(summary = "Add a file that is kept on another host, by its address, size and hash")
  public ReleaseFileView linkReleaseFile(
      @RestPath String app,
      @RestPath String version,
      @RestPath String name,
      @Nullable OutsideFileBody body,
      RoutingContext request) {
    ReleaseId id = noted(app, version, name, request);
    OutsideFileBody given = Fields.body(body);
    long size = Fields.required("size", given.size());
    if (size < 1 || size > Artifact.MAX_SIZE) {
      throw Refusal.invalidField("size", "range", 1, Artifact.MAX_SIZE);
    }
    URI url =
        WebLink.parse(Fields.required("url", given.url()))
            .filter(link -> link.getScheme().equals("https") || Site.isLoopback(link))
            .orElseThrow(() -> Refusal.invalid("outside_url").at("url"));
    ReleaseFile file =
        new ReleaseFile(
            name,
            ReleaseFields.platform(given.platform()),
            size,
            Fields.required("sha256", ReleaseFields.optionalSha256(given.sha256())),
            new ReleaseFile.Outside(url.toASCIIString()),
            ReleaseFields.signatures(
                given.signature(), given.sparkleSignature(), given.tauriSignature()));
    audit.note(request, id.value(), name + " " + file.sha256());
    return ReleaseFileView.of(ReleaseService.fileOf(changes.add(id, file), name));
  }

  @PUT
  @Path("/signatures")
  @Access(value = Permission.RELEASES, audit = "release_sign")
  @Operation(summary = "Set a file's signatures, also after it has been published")
  public ReleaseFileView signReleaseFile(
      @RestPath String app,
      @RestPath String version,
      @RestPath String name,
      @Nullable SignaturesBody body,
      RoutingContext request) {
    ReleaseId id = noted(app, version, name, request);
    SignaturesBody given = Fields.body(body);
    Signatures signatures =
        ReleaseFields.signatures(
            given.signature(), given.sparkleSignature(), given.tauriSignature());
    if (signatures.equals(Signatures.NONE)) {
      throw Refusal.invalidField("signature", "missing");
    }
    return edits.unlessChanged(
        request,
        () -> Optional.of(ReleaseFileView.of(ReleaseService.fileOf(releases.get(id), name))),
        () -> ReleaseFileView.of(ReleaseService.fileOf(changes.sign(id, name, signatures), name)));
  }

  @GET
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "*/*"))
  @Operation(summary = "Download a file of a release in any state")
  public Response downloadReleaseFileAsStaff(
      @RestPath String app,
      @RestPath String version,
      @RestPath String name,
      RoutingContext request) {
    Release release = releases.get(ReleaseFields.id(app, version));
    return sender.send(ReleaseService.fileOf(release, name), request);
  }

  @DELETE
  @Access(value = Permission.RELEASES, audit = "release_remove_file")
  @Operation(summary = "Remove a file from a draft")
  public ReleaseView deleteReleaseFile(
      @RestPath String app,
      @RestPath String version,
      @RestPath String name,
      RoutingContext request) {
    return ReleaseView.of(changes.removeFile(noted(app, version, name, request), name));
  }

  private ReleaseId noted(String app, String version, String name, RoutingContext request) {
    ReleaseId id = ReleaseFields.id(app, version);
    if (request.request().path().contains(";")) {
      // The REST layer has dropped what follows it.
      throw Refusal.invalid("file_name").at("name");
    }
    audit.note(request, id.value(), ReleaseFields.fileName(name));
    return id;
  }
}
