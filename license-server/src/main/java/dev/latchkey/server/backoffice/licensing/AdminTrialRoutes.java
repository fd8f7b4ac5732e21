package dev.latchkey.server.backoffice.licensing;

import dev.latchkey.server.goods.licenses.trials.Trial;
import dev.latchkey.server.goods.licenses.trials.TrialService;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.LocalDate;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Trials, for staff. */
@Path("/api/v1/admin/trials")
@Access(Permission.READ)
public class AdminTrialRoutes {
  private final TrialListQuery list;
  private final TrialService trials;
  private final EditGuard edits;
  private final AuditLog audit;
  private final Vendor vendor;

  /** {@code through} is the new last day, so a repeat cannot add the time twice. */
  public record TrialExtension(@Nullable String through, @Nullable String reason) {}

  AdminTrialRoutes(
      TrialListQuery list, TrialService trials, EditGuard edits, AuditLog audit, Vendor vendor) {
    this.list = list;
    this.trials = trials;
    this.edits = edits;
    this.audit = audit;
    this.vendor = vendor;
  }

  @GET
  @Operation(summary = "List trials, the latest end first, 50 a page")
  public Listing<TrialListQuery.TrialView> list(
      @BeanParam TrialFilter filter, RoutingContext request) {
    return list.page(filter, Texts.of(request));
  }

  @GET
  @Path("/{id}")
  @Operation(summary = "Read a trial; its id is a token's sub")
  public TrialListQuery.TrialView read(@RestPath String id, RoutingContext request) {
    return list.get(id, Texts.of(request));
  }

  @POST
  @Path("/{id}/extend")
  @Access(value = Permission.SUPPORT, audit = "trial_extend")
  @Operation(summary = "Give a running or ended trial a later last day")
  public TrialListQuery.TrialView extend(
      @RestPath String id, @Nullable TrialExtension body, RoutingContext request) {
    TrialExtension asked = Fields.body(body);
    LocalDate through = Fields.required("through", Fields.optionalDay("through", asked.through()));
    String reason = Fields.reason(asked.reason());
    audit.note(request, id, reason);
    Trial before =
        edits.unlessChanged(
            request,
            () -> Optional.of(read(id, request).endsAt()),
            () -> trials.extend(id, through));
    LocalDate lastDay = vendor.dayOf(before.endsAt());
    TrialListQuery.TrialView extended = read(id, request);
    Message note = Message.of("trial.extended_note", lastDay, through, reason);
    audit.note(
        request,
        id,
        texts -> (extended.device() == null ? "" : extended.device() + " · ") + note.in(texts));
    return extended;
  }
}
