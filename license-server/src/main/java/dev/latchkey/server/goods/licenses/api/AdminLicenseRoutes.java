package dev.latchkey.server.goods.licenses.api;

import dev.latchkey.server.goods.licenses.changes.LicenseAdjustment;
import dev.latchkey.server.goods.licenses.issuing.LicenseChangeService;
import dev.latchkey.server.goods.licenses.issuing.LicenseResendService;
import dev.latchkey.server.goods.licenses.issuing.TermsFormatter;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.api.LicenseTermsBody;
import dev.latchkey.server.sales.orders.api.OrderAddressRoutes;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Licenses, for staff. */
@Path("/api/v1/admin/licenses")
public class AdminLicenseRoutes {
  private final RateLimiter limiter;
  private final LicenseRepository licenses;
  private final LicenseChangeService changes;
  private final LicenseResendService mail;
  private final LicensePresenter views;
  private final EditGuard edits;
  private final AuditLog audit;

  AdminLicenseRoutes(
      LicenseRepository licenses,
      LicenseChangeService changes,
      LicenseResendService mail,
      LicensePresenter views,
      EditGuard edits,
      AuditLog audit,
      RateLimiter limiter) {
    this.limiter = limiter;
    this.licenses = licenses;
    this.changes = changes;
    this.mail = mail;
    this.views = views;
    this.edits = edits;
    this.audit = audit;
  }

  /** For the audit log. */
  public record Why(@Nullable String reason) {}

  /**
   * What is absent stays as it is. {@code perpetual} removes the end of the term, and an empty
   * {@code updatesThrough} that of updates.
   */
  public record Adjustment(
      @Nullable Integer seats,
      @Nullable String validThrough,
      boolean perpetual,
      @Nullable String updatesThrough,
      @Nullable List<String> features,
      @Nullable String revision,
      @Nullable String reason) {

    /** With {@code shown} in place of a revision that the body does not give. */
    LicenseAdjustment checked(@Nullable String shown) {
      return new LicenseAdjustment(
          seats == null
              ? null
              : Integer.valueOf(Fields.number("seats", seats, 1, License.MAX_SEATS)),
          Fields.optionalDay("validThrough", validThrough),
          perpetual,
          validThrough != null && validThrough.isBlank(),
          Fields.optionalDay("updatesThrough", updatesThrough),
          updatesThrough != null && updatesThrough.isBlank(),
          features == null ? null : LicenseTermsBody.features("features", features),
          revision == null ? shown : revision);
    }
  }

  @GET
  @Produces("text/plain;charset=UTF-8")
  @Access(value = Permission.SUPPORT, audit = "license_list")
  @Operation(summary = "Download the newest 10,000 codes of an address, one a line")
  public String codes(@RestQuery @Nullable String email, RoutingContext request) {
    Email owner = Fields.email(email);
    audit.note(request, owner.value(), "");
    return licenses.ownedBy(owner, 10_000).stream()
        .map(license -> licenses.codeOf(license).text() + "\n")
        .collect(Collectors.joining());
  }

  @GET
  @Path("/{id}")
  @Access(Permission.READ)
  @Operation(summary = "Read a license; its id is a token's sub")
  public LicenseView read(@RestPath String id, RoutingContext request) {
    return view(licenses.get(new LicenseId(id)), request);
  }

  @POST
  @Path("/{id}/resend")
  @Access(value = Permission.SUPPORT, audit = "resend")
  @Operation(summary = "Mail the code again, perhaps to a corrected address")
  public LicenseView resend(
      @RestPath String id, OrderAddressRoutes.@Nullable Resend body, RoutingContext request) {
    Email corrected = OrderAddressRoutes.Resend.correctionIn(body);
    LicenseId license = new LicenseId(id);
    audit.note(
        request, id, OrderAddressRoutes.Resend.inWords(licenses.get(license).owner(), corrected));
    limiter.spend(Limit.RESENDS_PER_ORDER, id);

    return edits.unlessChanged(
        request,
        () -> licenses.find(license).map(now -> now.owner().value()),
        () -> {
          mail.send(license, corrected, Texts.of(request).lang());
          return read(id, request);
        });
  }

  @POST
  @Path("/{id}/seats/{seatId}/free")
  @Access(value = Permission.SUPPORT, audit = "seat_free")
  @Operation(summary = "Free a seat, whatever the monthly limit")
  public LicenseView freeSeat(
      @RestPath String id, @RestPath String seatId, RoutingContext request) {
    audit.note(
        request,
        id,
        licenses.get(new LicenseId(id)).seats().stream()
            .filter(seat -> seat.id().equals(seatId))
            .map(Seat::label)
            .findFirst()
            .orElse(""));
    return view(changes.freeSeat(new LicenseId(id), seatId), request);
  }

  @POST
  @Path("/{id}/adjust")
  @Access(value = Permission.SUPPORT, audit = "license_adjust")
  @Operation(summary = "Change the seats, the features, or the last day of the term or of updates")
  public LicenseView adjust(
      @RestPath String id, @Nullable Adjustment body, RoutingContext request) {
    Adjustment asked = Fields.body(body);
    String reason = Fields.optionalReason(asked.reason());
    License before = licenses.get(new LicenseId(id));
    String revision = LicenseAdjustment.revisionOf(before);
    // A paid renewal does not wait for the guard, so the write itself compares the revision too.
    LicenseAdjustment adjustment =
        asked.checked(request.request().getHeader("If-Match") == null ? null : revision);
    audit.note(request, id, reason);

    License changed =
        edits.unlessChanged(
            request,
            () -> Optional.of(revision),
            () -> changes.changeLive(before.id(), adjustment::applyTo));
    audit.note(
        request,
        id,
        Message.of(
            reason.isEmpty() ? "note.adjusted" : "note.adjusted_because",
            inWords(before, asked),
            inWords(changed, asked),
            reason));
    return view(changed, request);
  }

  @POST
  @Path("/{id}/suspend")
  @Access(value = Permission.SUPPORT, audit = "license_suspend")
  @Operation(summary = "Put a license on hold")
  public LicenseView suspend(@RestPath String id, @Nullable Why body, RoutingContext request) {
    return view(changes.suspend(noted(id, body, request), true), request);
  }

  @POST
  @Path("/{id}/resume")
  @Access(value = Permission.SUPPORT, audit = "license_resume")
  @Operation(summary = "Lift a hold")
  public LicenseView resume(@RestPath String id, @Nullable Why body, RoutingContext request) {
    return view(changes.suspend(noted(id, body, request), false), request);
  }

  @POST
  @Path("/{id}/revoke")
  @Access(value = Permission.SUPPORT, audit = "license_revoke")
  @Operation(summary = "Revoke a license for good")
  public LicenseView revoke(@RestPath String id, @Nullable Why body, RoutingContext request) {
    return view(changes.revoke(noted(id, body, request)), request);
  }

  @POST
  @Path("/{id}/replace")
  @Access(value = Permission.SUPPORT, audit = "license_replace")
  @Operation(summary = "Replace a leaked code, free every seat, and mail the new code")
  public LicenseView replace(@RestPath String id, @Nullable Why body, RoutingContext request) {
    License license = licenses.get(noted(id, body, request));
    Lang lang = license.purchase().orderNo() == null ? Texts.of(request).lang() : null;
    return view(changes.replaceCode(license, lang), request);
  }

  private static Message inWords(License license, Adjustment asked) {
    Message features =
        license.features().isEmpty()
            ? Message.of("note.no_features")
            : Message.of("note.features", String.join(", ", license.features()));
    return texts ->
        Stream.concat(
                TermsFormatter.of(license.terms(), license.standing(), texts).stream(),
                asked.features() == null ? Stream.empty() : Stream.of(features.in(texts)))
            .collect(Collectors.joining(", "));
  }

  private LicenseId noted(String id, @Nullable Why body, RoutingContext request) {
    audit.note(request, id, Fields.optionalReason(body == null ? null : body.reason()));
    return new LicenseId(id);
  }

  private LicenseView view(License license, RoutingContext request) {
    return views.of(license, Actor.of(request).may(Permission.SUPPORT), Texts.of(request));
  }
}
