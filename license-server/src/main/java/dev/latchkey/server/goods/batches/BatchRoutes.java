package dev.latchkey.server.goods.batches;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.office.CsvWriter;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Batches, for staff. */
@Path("/api/v1/admin/batches")
@Access(Permission.READ)
public class BatchRoutes {
  private final BatchRepository batches;
  private final BatchLoader loader;
  private final BatchService service;
  private final AuditLog audit;

  BatchRoutes(BatchRepository batches, BatchLoader loader, BatchService service, AuditLog audit) {
    this.batches = batches;
    this.loader = loader;
    this.service = service;
    this.audit = audit;
  }

  /** For the audit log. */
  public record RevokeUnusedBody(@Nullable String reason) {}

  /** How many codes this request revoked. */
  public record RevokedCount(int revoked) {}

  /** Which code, by its number in the batch. */
  public record RevokeCodeBody(@Nullable Integer number, @Nullable String reason) {}

  /** Whether buyers may claim the batch's licenses. */
  public record ClaimableBody(@Nullable Boolean claimable) {}

  @GET
  @Operation(summary = "List batches with their counts, newest first, 20 a page")
  public BatchLoader.Listing list(@RestQuery @Nullable Integer page, RoutingContext request) {
    return loader.list(page, Texts.of(request));
  }

  @GET
  @Path("/{id}")
  @Operation(summary = "Read a batch, with its counts of unused, active and revoked codes")
  public BatchView read(@RestPath String id, RoutingContext request) {
    return loader.viewOf(batches.get(new BatchId(id)), Texts.of(request));
  }

  @GET
  @Path("/{id}/codes.csv")
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
  @Access(value = Permission.SUPPORT, audit = "batch_export")
  @Operation(summary = "Export each code of a batch with its state")
  public Response export(@RestPath String id, RoutingContext request) {
    Batch batch = noted(id, "", request);
    List<ActivationCode> issued = batches.codesOf(batch);
    List<BatchCode> codes = loader.statesOf(batch);
    return CsvWriter.download(
        "batch-" + batch.id().value(),
        csv -> {
          // Not translated, since resellers' programs read this file.
          csv.text("code").text("state").text("number").text("claimed").text("replaced").endRow();
          for (BatchCode code : codes) {
            ActivationCode text = issued.get(code.number() - 1);
            csv.text(code.replaced() ? text.masked() : text.text())
                .text(code.stateName())
                .count(code.number())
                .text(code.claimed() ? "yes" : "no")
                .text(code.replaced() ? "yes" : "no")
                .endRow();
          }
        });
  }

  @POST
  @Path("/{id}/revoke-unused")
  @Access(value = Permission.SUPPORT, audit = "batch_revoke_unused")
  @Operation(summary = "Revoke every code of a batch that was never activated, claimed or redeemed")
  public RevokedCount revokeUnused(
      @RestPath String id, @Nullable RevokeUnusedBody body, RoutingContext request) {
    String reason = Fields.optionalReason(body == null ? null : body.reason());
    int revoked = service.revokeUnused(noted(id, reason, request));
    audit.note(request, id, Message.of("batch.note.revoked", revoked, reason));
    return new RevokedCount(revoked);
  }

  @POST
  @Path("/{id}/revoke")
  @Access(value = Permission.SUPPORT, audit = "batch_revoke_code")
  @Operation(summary = "Revoke one code of a batch, and take back what it was redeemed for")
  public BatchView revoke(
      @RestPath String id, @Nullable RevokeCodeBody body, RoutingContext request) {
    RevokeCodeBody asked = Fields.body(body);
    String reason = Fields.reason(asked.reason());
    audit.note(
        request,
        id,
        Message.of("batch.note.code", Fields.required("number", asked.number()), reason));
    Batch batch = batches.get(new BatchId(id));
    service.revoke(batch, Fields.number("number", asked.number(), 1, batch.count()), reason);
    return read(id, request);
  }

  @POST
  @Path("/{id}/claimable")
  @Access(value = Permission.SUPPORT, audit = "batch_claimable")
  @Operation(summary = "Let buyers claim a batch's licenses, or stop them")
  public BatchView setClaimable(
      @RestPath String id, @Nullable ClaimableBody body, RoutingContext request) {
    boolean claimable = Fields.required("claimable", Fields.body(body).claimable());
    audit.note(
        request, id, Message.of(claimable ? "batch.note.claimable" : "batch.note.not_claimable"));
    service.setClaimable(batches.get(new BatchId(id)), claimable);
    return read(id, request);
  }

  private Batch noted(String id, String detail, RoutingContext request) {
    audit.note(request, id, detail);
    return batches.get(new BatchId(id));
  }
}
