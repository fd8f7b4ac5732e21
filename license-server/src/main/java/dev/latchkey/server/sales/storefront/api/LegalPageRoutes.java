package dev.latchkey.server.sales.storefront.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.sales.storefront.LegalKind;
import dev.latchkey.server.sales.storefront.LegalPage;
import dev.latchkey.server.sales.storefront.StorefrontRepository;
import dev.latchkey.server.sales.storefront.StorefrontService;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The terms, the privacy policy and the refund policy. */
@Path("/api/v1/admin/storefront/legal/{kind}")
@Access(Permission.MANAGE)
public class LegalPageRoutes {
  private final StorefrontRepository stored;
  private final StorefrontService changes;
  private final EditGuard edits;
  private final AuditLog audit;

  LegalPageRoutes(
      StorefrontRepository stored, StorefrontService changes, EditGuard edits, AuditLog audit) {
    this.stored = stored;
    this.changes = changes;
    this.edits = edits;
    this.audit = audit;
  }

  @GET
  @Operation(summary = "Read the newest version of the page terms, privacy or refunds")
  public LegalPageView readLegalPage(@RestPath String kind) {
    return LegalPageView.of(newest(LegalKind.named(kind)));
  }

  @PUT
  @Access(value = Permission.MANAGE, audit = "storefront_legal")
  @Operation(summary = "Publish a new version of the page terms, privacy or refunds")
  public LegalPageView publishLegalPage(
      @RestPath String kind, @Nullable LegalPageBody body, RoutingContext request) {
    LegalKind which = LegalKind.named(kind);
    Translations text =
        Fields.body(body).checked().orElseThrow(() -> Refusal.invalidField("text", "legal_empty"));
    audit.note(request, kind, which::title);
    LegalPage page =
        edits.unlessChanged(
            request,
            () -> Optional.of(stored.versionsOf(which)),
            () -> changes.publish(which, text));
    note(page, request);
    return LegalPageView.of(page);
  }

  @DELETE
  @Access(value = Permission.MANAGE, audit = "storefront_legal_withdraw")
  @Operation(summary = "Take a legal page out of the shop; its versions stay at their addresses")
  public void withdrawLegalPage(@RestPath String kind, RoutingContext request) {
    LegalKind which = LegalKind.named(kind);
    edits.unlessChanged(
        request,
        () -> Optional.of(stored.versionsOf(which)),
        () -> {
          LegalPage page = newest(which);
          note(page, request);
          changes.withdraw(page);
          return page;
        });
  }

  private LegalPage newest(LegalKind kind) {
    return stored
        .newest(kind)
        .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "legal.unpublished"));
  }

  private void note(LegalPage page, RoutingContext request) {
    Message title = page.id().kind()::title;
    audit.note(
        request,
        page.id().kind().key(),
        Message.of("storefront.audit.legal", title, page.id().version()));
  }
}
