package dev.latchkey.server.ui.console.overview;

import dev.latchkey.server.backoffice.reports.DailySalesQuery;
import dev.latchkey.server.backoffice.support.AttentionService;
import dev.latchkey.server.backoffice.support.SetupChecklist;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import dev.latchkey.server.ui.console.reports.RangeForm;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What needs attention, and how the business is doing. */
@Path("/")
@Access(Permission.READ)
public class HomePage {
  /** Each is loaded from {@code /console/figures/<name>}, as a {@link Card}. */
  private static final List<String> FIGURES =
      List.of("income", "orders", "trials", "renewals", "devices", "versions", "shared");

  private final ConsoleLayoutFactory layouts;
  private final AttentionService attention;
  private final SetupChecklist checklist;
  private final DailySalesQuery sales;
  private final Vendor vendor;
  private final Clock clock;

  /** The steps to going live. Once there are orders it is folded, to leave room for the charts. */
  public record Checklist(List<SetupChecklist.Step> steps, boolean open) {
    public long left() {
      return steps.stream().filter(step -> !step.done()).count();
    }
  }

  @CheckedTemplate(basePath = "ui/console/overview")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance home(
        ConsoleLayout f,
        AttentionService.Items attention,
        Checklist checklist,
        RangeForm range,
        List<String> figures);
  }

  HomePage(
      ConsoleLayoutFactory layouts,
      AttentionService attention,
      SetupChecklist checklist,
      DailySalesQuery sales,
      Vendor vendor,
      Clock clock) {
    this.layouts = layouts;
    this.attention = attention;
    this.checklist = checklist;
    this.sales = sales;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/console")
  @Operation(hidden = true)
  public Response home(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    List<SetupChecklist.Step> steps =
        frame.actor().may(Permission.MANAGE) ? checklist.steps(frame.t()) : List.of();
    LocalDate today = vendor.dayOf(clock.instant());
    RangeForm range = RangeForm.read(from, to, today, shortcuts(today), frame.t());
    return range
        .error()
        .show(
            Templates.home(
                frame,
                attention.items(frame.t()),
                new Checklist(steps, !sales.hasOrders()),
                range,
                FIGURES.stream()
                    .filter(name -> !name.equals("income") || frame.actor().may(Permission.FINANCE))
                    .toList()));
  }

  private static List<RangeForm.Shortcut> shortcuts(LocalDate today) {
    return List.of(
        RangeForm.Shortcut.last("week", 7, today),
        RangeForm.Shortcut.last("thirty", 30, today),
        RangeForm.Shortcut.last("ninety", 90, today),
        RangeForm.Shortcut.last("twelve_months", 365, today));
  }
}
