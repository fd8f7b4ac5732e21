package dev.latchkey.server.goods.batches;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Issues codes, for staff. */
@Path("/api/v1/admin/licenses")
public class IssueRoutes {
  private final ProductRepository catalog;
  private final LicenseRepository licenses;
  private final AuditLog audit;
  private final Clock clock;
  private final SecureRandom random = new SecureRandom();

  IssueRoutes(ProductRepository catalog, LicenseRepository licenses, AuditLog audit, Clock clock) {
    this.catalog = catalog;
    this.licenses = licenses;
    this.audit = audit;
    this.clock = clock;
  }

  /** How many codes of which product, and whose they are. */
  public record Batch(
      @Nullable String productId,
      @Nullable String email,
      @Nullable Integer count,
      @Nullable String reason) {}

  /** The new codes. */
  public record Issued(List<String> keys) {}

  @POST
  @ResponseStatus(201)
  @Access(value = Permission.ISSUE, audit = "license_issue")
  @Operation(summary = "Issue up to 1,000 codes without a payment or a mail")
  public Issued issue(@Nullable Batch body, RoutingContext request) {
    Batch batch = Fields.body(body);
    int count = Fields.number("count", requireNonNullElse(batch.count(), 1), 1, 1_000);
    Product product = catalog.get(new ProductId(Fields.id("productId", batch.productId())));
    Email owner = Fields.email(batch.email());
    audit.note(
        request,
        owner.value(),
        count
            + " × "
            + product.id().value()
            + " "
            + (batch.reason() == null || batch.reason().isBlank()
                ? ""
                : Fields.reason(batch.reason())));

    if (!(product.goods() instanceof LicenseTerms terms)) {
      throw Refusal.invalid("not_a_license");
    }
    License.Origin origin =
        new License.Origin(
            product.app(), product.id(), product.name(), terms, null, clock.instant(), null);
    List<License> drafts =
        Stream.generate(
                () ->
                    licenses.draft(
                        LicenseId.random(),
                        ActivationCode.generate(terms.codePrefix(), random),
                        owner,
                        origin))
            .limit(count)
            .toList();
    licenses.insertAll(drafts);
    return new Issued(drafts.stream().map(license -> licenses.codeOf(license).text()).toList());
  }
}
