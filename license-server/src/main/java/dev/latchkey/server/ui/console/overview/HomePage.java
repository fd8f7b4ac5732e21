package dev.latchkey.server.ui.console.overview;

import dev.latchkey.server.backoffice.support.AttentionService;
import dev.latchkey.server.backoffice.support.SetupChecklist;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** What needs attention, and how the business is doing. */
@Path("/")
@Access(Permission.READ)
public class HomePage {
  private final ConsoleLayoutFactory layouts;
  private final AttentionService attention;
  private final SetupChecklist checklist;

  @CheckedTemplate(basePath = "ui/console/overview")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance home(
        ConsoleLayout f, AttentionService.Items attention, List<SetupChecklist.Step> steps);
  }

  HomePage(ConsoleLayoutFactory layouts, AttentionService attention, SetupChecklist checklist) {
    this.layouts = layouts;
    this.attention = attention;
    this.checklist = checklist;
  }

  @GET
  @Path("/console")
  @Operation(hidden = true)
  public Response home(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    List<SetupChecklist.Step> steps =
        frame.actor().may(Permission.MANAGE) ? checklist.steps(frame.t()) : List.of();
    return ConsoleLayoutFactory.show(
        Templates.home(
            frame,
            attention.items(frame.t()),
            steps.stream().allMatch(SetupChecklist.Step::done) ? List.of() : steps));
  }
}
