package dev.latchkey.server.backoffice.licensing;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.trials.Trial;
import dev.latchkey.server.goods.licenses.trials.TrialRepository;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Trials, the latest end first. Every trial has an end, but older ones have no start. */
@Singleton
public final class TrialListQuery {
  private static final String END = "endsAt";

  private final TrialRepository trials;
  private final Pager<Trial> pager;
  private final MongoCollection<License> licenses;
  private final Database database;
  private final ProductRepository catalog;
  private final Clock clock;

  /**
   * A trial as staff see it.
   *
   * @param id its token's {@code sub}
   * @param state running, ended, sold or activated
   * @param productId the product being tried
   * @param product that product's name
   * @param device the device's name
   * @param startedAt absent if an earlier release began it
   * @param endsAt the first moment after it
   * @param originalEnd absent unless it was extended
   * @param licenseId the license that its device went on to
   * @param email that license's owner
   */
  public record TrialView(
      String id,
      String state,
      String productId,
      String product,
      @Nullable String device,
      @Nullable Instant startedAt,
      Instant endsAt,
      @Nullable Instant originalEnd,
      @Nullable String licenseId,
      @Nullable String email) {}

  /** The trials that began on one day or in one week, and how many of them are sales by now. */
  public record TrialPeriod(LocalDate from, LocalDate to, long started, long sold) {}

  /** The same for a range, with each of its periods. */
  public record TrialFigure(
      LocalDate from, LocalDate to, long started, long sold, List<TrialPeriod> periods) {}

  TrialListQuery(
      TrialRepository trials, Database database, ProductRepository catalog, Clock clock) {
    this.trials = trials;
    this.pager = new Pager<>(trials.collection(), END, Trial::endsAt, Trial::id);
    this.licenses = database.collection("licenses", License.class);
    this.database = database;
    this.catalog = catalog;
    this.clock = clock;
  }

  public TrialFigure figure(DateRange range) {
    List<TrialPeriod> periods = range.periods().stream().map(this::count).toList();
    return new TrialFigure(
        range.from(),
        range.to(),
        periods.stream().mapToLong(TrialPeriod::started).sum(),
        periods.stream().mapToLong(TrialPeriod::sold).sum(),
        periods);
  }

  public Listing<TrialView> page(TrialFilter filter, Texts texts) {
    Criteria.Days days = Criteria.Days.parse(filter.from(), filter.to());
    Listing<Trial> found =
        pager.page(
            Criteria.all(
                List.of(
                    Criteria.choice("status", TrialFilter.Status.class, filter.status())
                        .map(this::having),
                    Criteria.text("product", filter.product())
                        .map(id -> Filters.eq("productId", id)),
                    Criteria.text("device", filter.device()).map(this::onDevice),
                    days.isOpen()
                        ? Optional.empty()
                        : Optional.of(days.containing(TrialRepository.DAY)))),
            filter.after());
    return new Listing<>(viewsOf(found.items(), texts), found.total(), found.next());
  }

  public TrialView get(String id, Texts texts) {
    return viewsOf(List.of(trials.get(id)), texts).get(0);
  }

  /** Counting keys is far quicker than grouping, and the embedded store needs each day named. */
  private TrialPeriod count(DateRange days) {
    Bson within = Filters.in(TrialRepository.DAY, days.each().toList());
    Bson sold = Filters.and(within, having(TrialFilter.Status.SOLD));
    return new TrialPeriod(
        days.from(),
        days.to(),
        database.count(trials.collection(), within, TrialRepository.BY_DAY),
        database.count(trials.collection(), sold, TrialRepository.BY_DAY));
  }

  private Bson having(TrialFilter.Status status) {
    Bson alone = Filters.eq(TrialRepository.SOLD, null);
    return switch (status) {
      case RUNNING -> Filters.and(alone, Filters.gt(END, clock.instant()));
      case ENDED -> Filters.and(alone, Filters.lte(END, clock.instant()));
      case SOLD -> Filters.eq(TrialRepository.SOLD, true);
      case ACTIVATED -> Filters.eq(TrialRepository.SOLD, false);
      case UNSOLD -> Filters.ne(TrialRepository.SOLD, true);
    };
  }

  private Bson onDevice(String text) {
    List<String> marks =
        catalog.all().stream()
            .map(Product::app)
            .distinct()
            .map(app -> trials.deviceMark(app, text))
            .toList();
    List<String> exact =
        Stream.concat(trials.find(text).stream(), trials.withMarks(marks, Listing.PAGE).stream())
            .map(Trial::id)
            .toList();
    // Without a range of its first field, the index would not be asked about the name.
    Bson named =
        Filters.and(
            Filters.gte(END, Instant.EPOCH),
            Filters.regex("deviceName", Database.literally(text), "i"));
    return exact.isEmpty() ? named : Filters.or(named, Filters.in("_id", exact));
  }

  private List<TrialView> viewsOf(List<Trial> found, Texts texts) {
    List<LicenseId> activated =
        found.stream()
            .flatMap(trial -> Stream.ofNullable(trial.activation()))
            .map(Trial.Activation::license)
            .toList();
    Map<LicenseId, String> owners =
        BulkOperations.find(licenses, "_id", activated).stream()
            .collect(Collectors.toMap(License::id, license -> license.owner().value()));
    return found.stream().map(trial -> viewOf(trial, owners, texts)).toList();
  }

  private TrialView viewOf(Trial trial, Map<LicenseId, String> owners, Texts texts) {
    Trial.Start start = trial.start();
    Trial.Activation activation = trial.activation();
    return new TrialView(
        trial.publicId(),
        EnumNames.name(statusOf(trial)),
        trial.productId().value(),
        texts.of(trial.productName()),
        trial.deviceName(),
        start == null ? null : start.at(),
        trial.endsAt(),
        trial.originalEnd(),
        activation == null ? null : activation.license().value(),
        activation == null ? null : owners.get(activation.license()));
  }

  private TrialFilter.Status statusOf(Trial trial) {
    if (trial.activation() != null) {
      return trial.isSold() ? TrialFilter.Status.SOLD : TrialFilter.Status.ACTIVATED;
    }
    return clock.instant().isBefore(trial.endsAt())
        ? TrialFilter.Status.RUNNING
        : TrialFilter.Status.ENDED;
  }
}
