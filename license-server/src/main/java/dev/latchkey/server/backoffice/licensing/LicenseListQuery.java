package dev.latchkey.server.backoffice.licensing;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.goods.licenses.api.LicensePresenter;
import dev.latchkey.server.goods.licenses.api.LicenseView;
import dev.latchkey.server.goods.licenses.repository.LeaseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.services.staff.Actor;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Licenses, newest first. */
@Singleton
public final class LicenseListQuery {
  static final String STATE = "standing.state";
  static final String PRODUCT = "purchase.productId";
  private static final String ISSUED = "purchase.issuedAt";
  private static final String TERM = "standing.validThrough";

  private final Pager<License> pager;
  private final LicensePresenter views;
  private final LeaseRepository leases;
  private final RenewalQuery renewals;
  private final SharedCodeQuery shared;
  private final Vendor vendor;
  private final Clock clock;

  /**
   * A line of the list.
   *
   * @param id the license's
   * @param code masked for those who may not see it
   * @param state active, grace, expired, suspended or revoked
   * @param email its owner
   * @param productId its product
   * @param product that product's name
   * @param issuedAt when it was made
   * @param seats how many devices may use it
   * @param devices how many do
   * @param validThrough the last day of its term
   * @param updatesThrough the last release day that it covers
   * @param recentDevices in the list of shared codes, how many devices activated it lately
   */
  public record LicenseRow(
      String id,
      String code,
      String state,
      String email,
      String productId,
      String product,
      Instant issuedAt,
      int seats,
      int devices,
      @Nullable LocalDate validThrough,
      @Nullable LocalDate updatesThrough,
      @Nullable Integer recentDevices) {}

  LicenseListQuery(
      Database database,
      LicensePresenter views,
      LeaseRepository leases,
      RenewalQuery renewals,
      SharedCodeQuery shared,
      Vendor vendor,
      Clock clock) {
    MongoCollection<License> licenses = database.collection("licenses", License.class);
    this.pager =
        new Pager<>(
            licenses, ISSUED, each -> each.purchase().issuedAt(), each -> each.id().value());
    this.views = views;
    this.leases = leases;
    this.renewals = renewals;
    this.shared = shared;
    this.vendor = vendor;
    this.clock = clock;
    // No activation or validation changes these fields, so neither writes to the index.
    licenses.createIndex(Indexes.ascending(ISSUED, "_id"));
  }

  public Listing<LicenseRow> page(LicenseFilter filter, Actor viewer, Texts texts) {
    Optional<LicenseFilter.Status> status =
        Criteria.choice("status", LicenseFilter.Status.class, filter.status());
    Map<String, Integer> recent =
        status.equals(Optional.of(LicenseFilter.Status.SHARED))
            ? shared.find().stream()
                .collect(
                    Collectors.toMap(
                        SharedCodeQuery.SharedCode::licenseId,
                        SharedCodeQuery.SharedCode::recentDevices))
            : Map.of();
    Listing<License> found =
        pager.page(
            Criteria.all(
                List.of(
                    status.map(wanted -> having(wanted, recent.keySet())),
                    Criteria.text("product", filter.product()).map(id -> Filters.eq(PRODUCT, id)),
                    Criteria.partOfEmail(filter.email()).map(part -> Filters.regex("owner", part)),
                    Optional.of(dated(filter)))),
            filter.after());
    return new Listing<>(
        found.items().stream()
            .map(leases::applyAll)
            .map(each -> row(views.of(each, viewer.may(Permission.SUPPORT), texts), recent))
            .toList(),
        found.total(),
        found.next());
  }

  Pager<License> pager() {
    return pager;
  }

  private Bson dated(LicenseFilter filter) {
    Criteria.Days days = Criteria.Days.parse(filter.from(), filter.to());
    return Criteria.choice("date", RenewalQuery.Kind.class, filter.date())
        .map(kind -> renewals.ending(kind, days))
        .orElseGet(() -> issued(days));
  }

  private Bson issued(Criteria.Days days) {
    return Criteria.all(
        List.of(
            days.from().map(day -> Filters.gte(ISSUED, DateRange.startOf(day, vendor.zone()))),
            days.to().map(day -> Filters.lt(ISSUED, DateRange.endOf(day, vendor.zone())))));
  }

  private Bson having(LicenseFilter.Status status, Set<String> sharedIds) {
    Bson live = Filters.eq(STATE, LicenseStanding.State.ACTIVE);
    Bson over = Filters.lt(TERM, earliestToday());
    return switch (status) {
      case ACTIVE -> Filters.and(live, Filters.nor(over));
      case EXPIRED -> Filters.and(live, over);
      case SUSPENDED -> Filters.eq(STATE, LicenseStanding.State.SUSPENDED);
      case REVOKED -> Filters.eq(STATE, LicenseStanding.State.REVOKED);
      case SHARED -> Filters.in("_id", sharedIds);
    };
  }

  /** A last day lasts until it is over everywhere on Earth. */
  private LocalDate earliestToday() {
    return LocalDate.ofInstant(clock.instant(), ZoneOffset.ofHours(-12));
  }

  private LicenseRow row(LicenseView view, Map<String, Integer> recent) {
    LocalDate lastDay = view.validThrough();
    boolean inGrace =
        view.state().equals("active") && lastDay != null && lastDay.isBefore(earliestToday());
    return new LicenseRow(
        view.id(),
        view.code(),
        inGrace ? "grace" : view.state(),
        view.email(),
        view.productId(),
        view.product(),
        view.issuedAt(),
        view.seats(),
        view.devices().size(),
        lastDay,
        view.updatesThrough(),
        recent.get(view.id()));
  }
}
