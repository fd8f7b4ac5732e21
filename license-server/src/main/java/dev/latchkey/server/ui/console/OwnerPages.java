package dev.latchkey.server.ui.console;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.support.AuditNotes;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.services.staff.ApiKeyService;
import dev.latchkey.server.services.staff.AuditLog;
import dev.latchkey.server.services.staff.KeyRoutes;
import dev.latchkey.server.services.staff.MemberRepository;
import dev.latchkey.server.services.staff.Role;
import dev.latchkey.server.services.staff.StaffRoutes;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Who may work in the console, and what they did. */
@Path("/")
@Access(Permission.MANAGE)
public class OwnerPages {
  private final ConsoleLayoutFactory layouts;
  private final MemberRepository members;
  private final ApiKeyService keys;
  private final AuditLog audit;

  OwnerPages(
      ConsoleLayoutFactory layouts, MemberRepository members, ApiKeyService keys, AuditLog audit) {
    this.layouts = layouts;
    this.members = members;
    this.keys = keys;
    this.audit = audit;
  }

  /** An entry of the audit log, in its reader's words. */
  public record AuditRow(AuditLog.Entry entry, String actor, String target, String detail) {
    static AuditRow of(AuditLog.Entry entry, Texts texts) {
      return new AuditRow(
          entry,
          AuditNotes.actorOf(entry, texts),
          AuditNotes.targetOf(entry, texts),
          AuditNotes.detailOf(entry, texts));
    }
  }

  @GET
  @Path("/console/staff")
  @Operation(hidden = true)
  public Response staff(RoutingContext request) {
    return ConsoleLayoutFactory.show(
        ConsoleTemplates.staff(
            layouts.of(request),
            members.all().stream().map(StaffRoutes.MemberView::of).toList(),
            keys.all().stream().map(key -> KeyRoutes.KeyView.of(key, null)).toList(),
            Stream.of(Role.values()).map(EnumNames::name).toList(),
            Permission.scopes().stream().map(EnumNames::name).toList()));
  }

  @GET
  @Path("/console/audit")
  @Operation(hidden = true)
  public Response audit(
      @RestQuery @Nullable String target,
      @RestQuery @Nullable String before,
      RoutingContext request) {
    List<AuditLog.Entry> entries = audit.list(target, before);
    ConsoleLayout frame = layouts.of(request);
    return ConsoleLayoutFactory.show(
        ConsoleTemplates.audit(
            frame,
            entries.stream().map(entry -> AuditRow.of(entry, frame.t())).toList(),
            requireNonNullElse(target, ""),
            entries.size() < AuditLog.PAGE ? null : entries.get(entries.size() - 1).id()));
  }
}
