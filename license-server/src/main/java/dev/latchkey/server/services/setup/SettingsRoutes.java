package dev.latchkey.server.services.setup;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Gateway and mail settings, for owners. */
@Path("/api/v1/admin/settings/{group}")
@Access(Permission.MANAGE)
public class SettingsRoutes {
  private final LiveSettings settings;
  private final AuditLog audit;
  private final EditGuard edits;

  SettingsRoutes(LiveSettings settings, AuditLog audit, EditGuard edits) {
    this.edits = edits;
    this.settings = settings;
    this.audit = audit;
  }

  @GET
  @Operation(summary = "Read a group of settings, epay or mail, without its secrets")
  public List<LiveSettings.Shown> read(@RestPath String group) {
    return settings.show(group);
  }

  @PUT
  @Access(value = Permission.MANAGE, audit = "settings")
  @Operation(summary = "Replace a group of settings, given by their names in the environment")
  public List<LiveSettings.Shown> save(
      @RestPath String group, @Nullable Map<String, String> values, RoutingContext request) {
    audit.note(request, group, "");
    List<LiveSettings.Shown> now =
        edits.unlessChanged(
            request,
            () -> Optional.of(settings.encrypted(group)),
            () -> {
              settings.save(group, Fields.body(values));
              return settings.show(group);
            });
    audit.note(request, group, texts -> inWords(now, texts));
    return now;
  }

  private static String inWords(List<LiveSettings.Shown> settings, Texts texts) {
    return settings.stream()
        .filter(shown -> shown.value() != null)
        .map(
            shown ->
                texts.format(
                    "setting_value",
                    List.of(texts.of("setting", shown.name()), String.valueOf(shown.value()))))
        .collect(Collectors.joining(" · "));
  }
}
