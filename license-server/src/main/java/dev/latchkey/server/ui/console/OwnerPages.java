package dev.latchkey.server.ui.console;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.support.SetupChecklist;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.services.setup.LiveSettings;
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
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Where the owner sets the shop up. */
@Path("/")
@Access(Permission.MANAGE)
public class OwnerPages {
  private final ConsoleLayoutFactory layouts;
  private final LiveSettings settings;
  private final SetupChecklist checklist;
  private final MemberRepository members;
  private final ApiKeyService keys;
  private final AuditLog audit;
  private final GatewayRegistry gateways;
  private final Site site;

  OwnerPages(
      ConsoleLayoutFactory layouts,
      LiveSettings settings,
      SetupChecklist checklist,
      MemberRepository members,
      ApiKeyService keys,
      AuditLog audit,
      GatewayRegistry gateways,
      Site site) {
    this.gateways = gateways;
    this.site = site;
    this.layouts = layouts;
    this.settings = settings;
    this.checklist = checklist;
    this.members = members;
    this.keys = keys;
    this.audit = audit;
  }

  /** One form of settings; only a gateway has a {@code notifyUrl}. */
  public record Group(String id, List<LiveSettings.Shown> fields, @Nullable URI notifyUrl) {
    public boolean set() {
      return fields.stream().anyMatch(LiveSettings.Shown::set);
    }

    public int maxLength() {
      return Environment.MAX_LENGTH;
    }

    public boolean locked() {
      return fields.stream().allMatch(LiveSettings.Shown::fromEnvironment);
    }
  }

  @GET
  @Path("/console/settings")
  @Operation(hidden = true)
  public Response settings(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    return ConsoleLayoutFactory.show(
        ConsoleTemplates.settings(
            frame,
            settings.groupIds().stream()
                .map(this::group)
                .sorted(Comparator.comparing(group -> group.notifyUrl() == null))
                .toList(),
            checklist.steps(frame.t())));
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
    return ConsoleLayoutFactory.show(
        ConsoleTemplates.audit(
            layouts.of(request),
            entries,
            requireNonNullElse(target, ""),
            entries.size() < AuditLog.PAGE ? null : entries.get(entries.size() - 1).id()));
  }

  private Group group(String id) {
    return new Group(
        id,
        settings.show(id),
        gateways.sendsNotices(new GatewayId(id)) ? site.url("/pay/notify/" + id) : null);
  }
}
