package dev.latchkey.server.goods.releases.api;

import dev.latchkey.server.goods.releases.ReleaseRepository;
import dev.latchkey.server.goods.releases.ReleaseService;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** What the vendor does with a release. */
@Path("/api/v1/admin/apps/{app}/releases")
@Access(Permission.RELEASES)
public class AdminReleaseRoutes {
  private final ReleaseRepository releases;
  private final ReleaseService changes;
  private final AuditLog audit;
  private final EditGuard edits;

  AdminReleaseRoutes(
      ReleaseRepository releases, ReleaseService changes, AuditLog audit, EditGuard edits) {
    this.edits = edits;
    this.releases = releases;
    this.changes = changes;
    this.audit = audit;
  }

  @GET
  @Operation(summary = "List an app's releases, newest first")
  public List<ReleaseView> listReleases(@RestPath String app) {
    return releases.of(ReleaseFields.app(app)).stream().map(ReleaseView::of).toList();
  }

  @GET
  @Path("/{version}")
  @Operation(summary = "Read a release")
  public ReleaseView readRelease(@RestPath String app, @RestPath String version) {
    return ReleaseView.of(releases.get(ReleaseFields.id(app, version)));
  }

  @PUT
  @Path("/{version}")
  @Access(value = Permission.RELEASES, audit = "release_save")
  @Operation(
      summary = "Make a draft, or change the fields named; with If-None-Match: *, only make one")
  public ReleaseView putRelease(
      @RestPath String app,
      @RestPath String version,
      @HeaderParam("If-None-Match") @Nullable String onlyNew,
      @Nullable ReleaseBody body,
      RoutingContext request) {
    ReleaseId id = noted(app, version, request);
    ReleaseView view =
        unlessChanged(
            id,
            request,
            () ->
                changes.put(
                    ReleaseFields.app(app),
                    ReleaseFields.version(version),
                    old -> {
                      if (old.isPresent() && "*".equals(onlyNew)) {
                        throw Refusal.invalid("release_exists", version).at("version");
                      }
                      return Fields.body(body).over(old);
                    }));
    audit.note(
        request,
        id.value(),
        texts ->
            texts.format(
                "audit.release_details",
                List.of(
                    view.date(),
                    view.channel(),
                    texts.of("audit.release_access", view.access()),
                    view.rollout())));
    return view;
  }

  @POST
  @Path("/{version}/publish")
  @Access(value = Permission.RELEASES, audit = "release_publish")
  @Operation(summary = "Publish a draft, or a release that was withdrawn")
  public ReleaseView publishRelease(
      @RestPath String app, @RestPath String version, RoutingContext request) {
    ReleaseId id = noted(app, version, request);
    return unlessChanged(id, request, () -> changes.publish(id));
  }

  @POST
  @Path("/{version}/withdraw")
  @Access(value = Permission.RELEASES, audit = "release_withdraw")
  @Operation(summary = "Stop offering a release, and its downloads")
  public ReleaseView withdrawRelease(
      @RestPath String app, @RestPath String version, RoutingContext request) {
    return ReleaseView.of(changes.withdraw(noted(app, version, request)));
  }

  @DELETE
  @Path("/{version}")
  @Access(value = Permission.RELEASES, audit = "release_delete")
  @Operation(summary = "Delete a draft, with its files")
  public void deleteRelease(
      @RestPath String app, @RestPath String version, RoutingContext request) {
    changes.deleteDraft(noted(app, version, request));
  }

  private ReleaseView unlessChanged(ReleaseId id, RoutingContext request, Supplier<Release> save) {
    return ReleaseView.of(
        edits.unlessChanged(
            request, () -> Optional.of(ReleaseView.of(releases.get(id)).editable()), save));
  }

  private ReleaseId noted(String app, String version, RoutingContext request) {
    ReleaseId id = ReleaseFields.id(app, version);
    audit.note(request, id.value(), "");
    return id;
  }
}
