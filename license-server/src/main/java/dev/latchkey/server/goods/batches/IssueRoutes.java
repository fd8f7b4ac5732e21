package dev.latchkey.server.goods.batches;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Issues codes, for staff. */
@Path("/api/v1/admin/licenses")
public class IssueRoutes {
  private final BatchService service;
  private final BatchRepository batches;
  private final AuditLog audit;

  IssueRoutes(BatchService service, BatchRepository batches, AuditLog audit) {
    this.service = service;
    this.batches = batches;
    this.audit = audit;
  }

  /** How many codes of which product, whose they are, and whether their buyers may claim them. */
  public record NewBatch(
      @Nullable String productId,
      @Nullable String email,
      @Nullable Integer count,
      @Nullable String reason,
      @Nullable String name,
      @Nullable Boolean claimable) {}

  /** The new codes. */
  public record Issued(List<String> keys, String batchId) {}

  @POST
  @ResponseStatus(201)
  @Access(value = Permission.ISSUE, audit = "license_issue")
  @Operation(summary = "Issue a batch of up to 1,000 codes, once for each Idempotency-Key")
  public Issued issue(
      @Nullable NewBatch body,
      @HeaderParam("Idempotency-Key") @Nullable String idempotencyKey,
      RoutingContext request) {
    NewBatch sent = Fields.body(body);
    String key = Fields.optionalText("Idempotency-Key", idempotencyKey, 200);
    BatchService.Request asked =
        new BatchService.Request(
            new ProductId(Fields.id("productId", sent.productId())),
            Fields.email(sent.email()),
            Fields.number("count", requireNonNullElse(sent.count(), 1), 1, Batch.MAX_CODES),
            Fields.optionalText("name", sent.name(), 100),
            sent.claimable(),
            Fields.optionalReason(sent.reason()));
    BatchId id = key == null ? BatchId.random() : BatchId.ofKey(key);
    audit.note(
        request,
        asked.owner().value(),
        asked.count()
            + " × "
            + asked.productId().value()
            + " "
            + asked.reason()
            + " ("
            + id.value()
            + ")");
    return new Issued(
        batches.codesOf(service.issue(id, asked)).stream().map(ActivationCode::text).toList(),
        id.value());
  }
}
