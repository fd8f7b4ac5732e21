package dev.latchkey.server.ui.console.licensing;

import dev.latchkey.server.backoffice.licensing.DeviceFilter;
import dev.latchkey.server.backoffice.licensing.DeviceListQuery;
import dev.latchkey.server.backoffice.licensing.RenewalQuery;
import dev.latchkey.server.backoffice.licensing.SharedCodeQuery;
import dev.latchkey.server.backoffice.licensing.TrialListQuery;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import dev.latchkey.server.ui.console.overview.Card;
import dev.latchkey.server.ui.console.reports.Chart;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The overview's cards about trials and licenses. */
@Path("/")
@Access(Permission.READ)
public class LicenseFigureCards {
  private static final int MOST_BARS = 6;
  private static final String TRIALS = "/console/trials?";
  private static final String DEVICES = "/console/licenses/devices";

  private final ConsoleLayoutFactory layouts;
  private final TrialListQuery trials;
  private final DeviceListQuery devices;
  private final RenewalQuery renewals;
  private final SharedCodeQuery shared;
  private final ProductRepository catalog;
  private final Vendor vendor;
  private final Clock clock;

  LicenseFigureCards(
      ConsoleLayoutFactory layouts,
      TrialListQuery trials,
      DeviceListQuery devices,
      RenewalQuery renewals,
      SharedCodeQuery shared,
      ProductRepository catalog,
      Vendor vendor,
      Clock clock) {
    this.layouts = layouts;
    this.trials = trials;
    this.devices = devices;
    this.renewals = renewals;
    this.shared = shared;
    this.catalog = catalog;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/console/figures/trials")
  @Operation(hidden = true)
  public Response trials(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Texts texts = frame.t();
    DateRange days = DateRange.parse(from, to, vendor.dayOf(clock.instant()));
    TrialListQuery.TrialFigure figure = trials.figure(days);
    if (figure.started() == 0) {
      return Card.show(frame, Card.none(texts.get("figure.trials.none")));
    }
    // The chart adds up the same periods, so each one's counts can stand on its first day.
    Map<LocalDate, Long> sold = new HashMap<>();
    Map<LocalDate, Long> unsold = new HashMap<>();
    for (TrialListQuery.TrialPeriod period : figure.periods()) {
      sold.put(period.from(), period.sold());
      unsold.put(period.from(), period.started() - period.sold());
    }
    Function<DateRange, String> sales = range -> TRIALS + "status=sold&" + range.query();
    String share = String.format(Locale.ROOT, "%.1f%%", 100.0 * figure.sold() / figure.started());
    return Card.show(
        frame,
        new Card(
            List.of(
                Card.Stat.of(
                    texts.get("figure.trials.started"), figure.started(), TRIALS + days.query()),
                Card.Stat.of(texts.get("figure.trials.sold"), figure.sold(), sales.apply(days)),
                new Card.Stat(texts.get("figure.trials.share"), share, null)),
            Chart.ofCounts(
                texts.get("figure.trials"),
                days,
                List.of(
                    new Chart.Series(
                        texts.get("trial.state.sold"),
                        Chart.Tone.MAIN,
                        day -> sold.getOrDefault(day, 0L),
                        sales),
                    new Chart.Series(
                        texts.get("trial.state.unsold"),
                        Chart.Tone.QUIET,
                        day -> unsold.getOrDefault(day, 0L),
                        range -> TRIALS + "status=unsold&" + range.query()))),
            List.of()));
  }

  @GET
  @Path("/console/figures/devices")
  @Operation(hidden = true)
  public Response devices(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Texts texts = frame.t();
    DeviceListQuery.DeviceFigure figure = devices.devices();
    if (figure.devices() == 0) {
      return Card.show(frame, Card.none(texts.get("figure.devices.none")));
    }
    Map<String, String> names = ProductLabels.of(catalog.all(), texts);
    Card.Ranking products =
        ranking(
            "figure.devices.by_product",
            figure.products(),
            each ->
                new Card.Share(
                    names.getOrDefault(each.productId(), each.productId()),
                    each.devices(),
                    DEVICES + "?product=" + frame.encode(each.productId())),
            texts);
    Card.Stat all = Card.Stat.of(texts.get("figure.last_30_days"), figure.devices(), DEVICES);
    return Card.show(frame, new Card(List.of(all), null, List.of(products)));
  }

  @GET
  @Path("/console/figures/versions")
  @Operation(hidden = true)
  public Response versions(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Texts texts = frame.t();
    DeviceListQuery.VersionFigure figure = devices.versions();
    if (figure.versions().isEmpty()) {
      return Card.show(frame, Card.none(texts.get("figure.versions.none")));
    }
    boolean severalApps =
        figure.versions().stream().map(DeviceListQuery.VersionCount::app).distinct().count() > 1;
    Card.Ranking versions =
        ranking(
            "lists.version",
            figure.versions(),
            each ->
                new Card.Share(
                    (severalApps ? each.app() + " · " : "") + reported(each.version(), texts),
                    each.devices(),
                    DEVICES
                        + "?app="
                        + frame.encode(each.app())
                        + "&version="
                        + frame.encode(each.version())),
            texts);
    Card.Ranking platforms =
        ranking(
            "lists.platform",
            figure.platforms(),
            each ->
                new Card.Share(
                    reported(each.platform(), texts),
                    each.devices(),
                    DEVICES + "?platform=" + each.platform()),
            texts);
    return Card.show(frame, new Card(List.of(), null, List.of(versions, platforms)));
  }

  @GET
  @Path("/console/figures/renewals")
  @Operation(hidden = true)
  public Response renewals(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Texts texts = frame.t();
    RenewalQuery.RenewalFigure figure =
        renewals.figure(DateRange.parse(from, to, vendor.dayOf(clock.instant())));
    List<Card.Ranking> rankings = new ArrayList<>();
    rankings.add(endings("figure.renewals.due", figure.due(), texts));
    if (figure.missed() != null) {
      rankings.add(endings("figure.renewals.missed", figure.missed(), texts));
    }
    boolean any =
        rankings.stream().flatMap(each -> each.shares().stream()).anyMatch(bar -> bar.count() > 0);
    return Card.show(
        frame,
        any ? new Card(List.of(), null, rankings) : Card.none(texts.get("figure.renewals.none")));
  }

  @GET
  @Path("/console/figures/shared")
  @Operation(hidden = true)
  public Response shared(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Texts texts = frame.t();
    List<SharedCodeQuery.SharedCode> found = shared.find();
    if (found.isEmpty()) {
      return Card.show(frame, Card.none(texts.get("figure.shared.none")));
    }
    Card.Ranking worst =
        ranking(
            "figure.shared.devices",
            found,
            each ->
                new Card.Share(
                    frame.nameOf(each.email()),
                    each.recentDevices(),
                    "/console/customer?focus=" + frame.encode(each.licenseId())),
            texts);
    Card.Stat all =
        Card.Stat.of(
            texts.get("figure.last_30_days"), found.size(), "/console/licenses?status=shared");
    return Card.show(frame, new Card(List.of(all), null, List.of(worst)));
  }

  /** Its heading says so if some are left out. */
  private static <T> Card.Ranking ranking(
      String headingKey, List<T> all, Function<T, Card.Share> bar, Texts texts) {
    String heading = texts.get(headingKey);
    return new Card.Ranking(
        all.size() > MOST_BARS
            ? texts.format("figure.top_of", List.of(heading, MOST_BARS, all.size()))
            : heading,
        all.stream().limit(MOST_BARS).map(bar).toList());
  }

  private static Card.Ranking endings(String headingKey, RenewalQuery.Endings counts, Texts texts) {
    String days = new DateRange(counts.from(), counts.to()).query();
    return new Card.Ranking(
        texts.get(headingKey),
        Stream.of(RenewalQuery.Kind.values())
            .map(
                kind ->
                    new Card.Share(
                        texts.of("figure.renewals", EnumNames.name(kind)),
                        counts.of(kind),
                        "/console/licenses?date=" + EnumNames.name(kind) + "&" + days))
            .toList());
  }

  private static String reported(String value, Texts texts) {
    return value.equals(DeviceFilter.UNKNOWN) ? texts.get("lists.unreported") : value;
  }
}
