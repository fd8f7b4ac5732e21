package dev.latchkey.server.ui.console.licensing;

import dev.latchkey.protocol.release.Platform;
import dev.latchkey.server.backoffice.licensing.CustomerFilter;
import dev.latchkey.server.backoffice.licensing.CustomerListQuery;
import dev.latchkey.server.backoffice.licensing.DeviceFilter;
import dev.latchkey.server.backoffice.licensing.DeviceListQuery;
import dev.latchkey.server.backoffice.licensing.LicenseFilter;
import dev.latchkey.server.backoffice.licensing.LicenseListQuery;
import dev.latchkey.server.backoffice.licensing.RenewalQuery;
import dev.latchkey.server.backoffice.licensing.TrialFilter;
import dev.latchkey.server.backoffice.licensing.TrialListQuery;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.services.staff.AuditLog;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import dev.latchkey.server.ui.console.licensing.ListForm.Choice;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The lists of licenses, devices, customers and trials, and a trial's own page. */
@Path("/")
@Access(Permission.READ)
public class ListPages {
  private static final int USUAL_EXTENSION = 7;

  private final ConsoleLayoutFactory layouts;
  private final LicenseListQuery licenses;
  private final DeviceListQuery devices;
  private final CustomerListQuery customers;
  private final TrialListQuery trials;
  private final ProductRepository catalog;
  private final AuditLog audit;
  private final Vendor vendor;
  private final Clock clock;

  ListPages(
      ConsoleLayoutFactory layouts,
      LicenseListQuery licenses,
      DeviceListQuery devices,
      CustomerListQuery customers,
      TrialListQuery trials,
      ProductRepository catalog,
      AuditLog audit,
      Vendor vendor,
      Clock clock) {
    this.layouts = layouts;
    this.licenses = licenses;
    this.devices = devices;
    this.customers = customers;
    this.trials = trials;
    this.catalog = catalog;
    this.audit = audit;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/console/licenses")
  @Operation(hidden = true)
  public Response licenses(@BeanParam LicenseFilter filter, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    ListForm form = new ListForm(request);
    form.input("email", "search", "lists.email")
        .select("product", "column.product", products(frame.t()))
        .select(
            "status", "column.status", form.choices("lists.status", LicenseFilter.Status.values()))
        .select(
            "date",
            "lists.date",
            "lists.issued",
            form.choices("lists.date", RenewalQuery.Kind.values()))
        .input("from", "date", "range.from")
        .input("to", "date", "range.to");
    List<String> notes = new ArrayList<>();
    if (EnumNames.name(LicenseFilter.Status.SHARED).equals(filter.status())) {
      notes.add(frame.t().get("figure.shared.definition"));
    }
    if (filter.date() != null && !filter.date().isBlank()) {
      notes.add(frame.t().get("lists.date_note"));
    }
    return form.show(
        ListTemplates.licenses(
            frame, form, form.load(() -> licenses.page(filter, frame.actor(), frame.t())), notes));
  }

  @GET
  @Path("/console/licenses/devices")
  @Operation(hidden = true)
  public Response devices(@BeanParam DeviceFilter filter, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Stream<Choice> apps =
        catalog.all().stream()
            .map(product -> product.app().value())
            .distinct()
            .map(app -> new Choice(app, app));
    Stream<Choice> platforms =
        Platform.SYSTEMS.stream()
            .flatMap(system -> Platform.PROCESSORS.stream().map(each -> new Platform(system, each)))
            .map(platform -> new Choice(platform.text(), platform.text()));
    Choice unknown = new Choice(DeviceFilter.UNKNOWN, frame.t().get("lists.unreported"));
    ListForm form =
        new ListForm(request)
            .select("app", "lists.app", apps)
            .select("product", "column.product", products(frame.t()))
            .input("version", "search", "lists.version")
            .select("platform", "lists.platform", Stream.concat(platforms, Stream.of(unknown)));
    return form.show(
        ListTemplates.devices(frame, form, form.load(() -> devices.page(filter, frame.t()))));
  }

  @GET
  @Path("/console/customers")
  @Operation(hidden = true)
  public Response customers(@BeanParam CustomerFilter filter, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    ListForm form =
        new ListForm(request)
            .input("email", "search", "lists.email")
            .select("product", "column.product", products(frame.t()));
    return form.show(
        ListTemplates.customers(
            frame, form, form.load(() -> customers.page(filter, frame.actor()))));
  }

  @GET
  @Path("/console/trials")
  @Operation(hidden = true)
  public Response trials(@BeanParam TrialFilter filter, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    ListForm form = new ListForm(request);
    form.input("device", "search", "lists.device")
        .select("product", "column.product", products(frame.t()))
        .select("status", "column.status", form.choices("trial.state", TrialFilter.Status.values()))
        .input("from", "date", "lists.started_from")
        .input("to", "date", "lists.started_to");
    return form.show(
        ListTemplates.trials(frame, form, form.load(() -> trials.page(filter, frame.t()))));
  }

  @GET
  @Path("/console/trials/{id}")
  @Operation(hidden = true)
  public Response trial(@RestPath String id, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    TrialListQuery.TrialView trial = trials.get(id, frame.t());
    Instant from = Collections.max(List.of(trial.endsAt(), clock.instant()));
    return ConsoleLayoutFactory.show(
        ListTemplates.trial(
            frame,
            trial,
            vendor.dayOf(from).plusDays(USUAL_EXTENSION),
            audit.about(List.of(id)).stream().filter(AuditLog.Entry::succeeded).toList()));
  }

  private Stream<Choice> products(Texts texts) {
    return ProductLabels.of(catalog.all(), texts).entrySet().stream()
        .map(product -> new Choice(product.getKey(), product.getValue()));
  }
}
