package dev.latchkey.server.ui.console.settings;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.backoffice.support.SetupChecklist;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.services.setup.LiveSettings;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import dev.latchkey.server.ui.console.overview.HomePage;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The list of outside services, and a page for each. */
@Path("/console/settings")
@Access(Permission.MANAGE)
public class SettingsPages {
  private final ConsoleLayoutFactory layouts;
  private final LiveSettings settings;
  private final SetupChecklist checklist;
  private final GatewayRegistry gateways;
  private final Site site;

  /** Its heading is the message {@code settings.section.<name>}. */
  public record Section(String name, List<SettingsForm> groups) {}

  @CheckedTemplate(basePath = "ui/console/settings")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance list(
        ConsoleLayout f, List<Section> sections, HomePage.Checklist checklist);

    static native TemplateInstance group(ConsoleLayout f, SettingsForm form, String revision);
  }

  SettingsPages(
      ConsoleLayoutFactory layouts,
      LiveSettings settings,
      SetupChecklist checklist,
      GatewayRegistry gateways,
      Site site) {
    this.layouts = layouts;
    this.settings = settings;
    this.checklist = checklist;
    this.gateways = gateways;
    this.site = site;
  }

  @GET
  @Operation(hidden = true)
  public Response list(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Map<Boolean, List<SettingsForm>> byPayment =
        settings.groupIds().stream()
            .map(this::form)
            .sorted(Comparator.comparing(form -> !form.set()))
            .collect(
                Collectors.partitioningBy(
                    form -> form.notifyUrl() != null || form.id().equals(GatewayId.BANK.value())));
    return ConsoleLayoutFactory.show(
        Templates.list(
            frame,
            List.of(
                new Section("payments", requireNonNull(byPayment.get(true))),
                new Section("buyers", requireNonNull(byPayment.get(false)))),
            new HomePage.Checklist(checklist.steps(frame.t()), true)));
  }

  @GET
  @Path("/{group}")
  @Operation(hidden = true)
  public Response group(@RestPath String group, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    // First, so that a save in between makes the form outdated and not the other way round.
    String revision = frame.revision(settings.encrypted(group));
    return ConsoleLayoutFactory.show(Templates.group(frame, form(group), revision));
  }

  private SettingsForm form(String id) {
    return new SettingsForm(
        settings.group(id),
        settings.show(id),
        gateways.sendsNotices(new GatewayId(id)) ? site.url("/pay/notify/" + id) : null);
  }
}
