package dev.latchkey.server.backoffice.licensing;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.client.model.Accumulators;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import dev.latchkey.protocol.release.Build;
import dev.latchkey.server.goods.licenses.repository.LeaseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.platform.i18n.Texts;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.Document;
import org.bson.conversions.Bson;

/**
 * The devices that are in use. It scans the licenses, since an index of last-seen times would be
 * written for validations.
 */
@Singleton
public final class DeviceListQuery {
  private static final Duration WINDOW = Duration.ofDays(30);

  private final Pager<License> pager;
  private final LeaseRepository leases;
  private final Clock clock;

  /** A device and its license. The version and the platform may be {@link DeviceFilter#UNKNOWN}. */
  public record DeviceRow(
      String licenseId,
      String email,
      String app,
      String productId,
      String product,
      String name,
      String version,
      String platform,
      Instant lastSeenAt) {}

  /** How many devices have one product. */
  public record ProductCount(String productId, long devices) {}

  /** How many devices run one version of an app. */
  public record VersionCount(String app, String version, long devices) {}

  /** How many devices run on one platform. */
  public record PlatformCount(String platform, long devices) {}

  /** The commonest come first. */
  public record DeviceFigure(long devices, List<ProductCount> products) {}

  /** The commonest come first. */
  public record VersionFigure(List<VersionCount> versions, List<PlatformCount> platforms) {}

  /** The values that some devices share, in the order in which they were asked for. */
  private record Group(List<String> values, long devices) {}

  DeviceListQuery(LicenseListQuery licenses, LeaseRepository leases, Clock clock) {
    this.pager = licenses.pager();
    this.leases = leases;
    this.clock = clock;
  }

  public DeviceFigure devices() {
    List<Group> groups = count(Filters.empty(), active(), List.of(LicenseListQuery.PRODUCT));
    return new DeviceFigure(
        sum(groups),
        ranked(groups, values -> values)
            .map(group -> new ProductCount(group.values().get(0), group.devices()))
            .toList());
  }

  public VersionFigure versions() {
    List<Group> groups =
        count(
            Filters.empty(),
            active(),
            List.of("purchase.app", "seats.build.version", "seats.build.platform"));
    return new VersionFigure(
        ranked(groups, values -> values.subList(0, 2))
            .map(
                each ->
                    new VersionCount(each.values().get(0), each.values().get(1), each.devices()))
            .toList(),
        ranked(groups, values -> values.subList(2, 3))
            .map(each -> new PlatformCount(each.values().get(0), each.devices()))
            .toList());
  }

  /** The newest license first. A page ends between licenses, so a team can make it longer. */
  public Listing<DeviceRow> page(DeviceFilter filter, Texts texts) {
    Optional<String> version = Criteria.text("version", filter.version());
    Optional<String> platform = Criteria.text("platform", filter.platform());
    Bson license =
        Criteria.all(
            List.of(
                Criteria.text("app", filter.app()).map(id -> Filters.eq("purchase.app", id)),
                Criteria.text("product", filter.product())
                    .map(id -> Filters.eq(LicenseListQuery.PRODUCT, id))));
    SeatCondition active = active();
    SeatCondition seat =
        prefix ->
            Criteria.all(
                List.of(
                    version.map(text -> reports(prefix + "build.version", text)),
                    platform.map(text -> reports(prefix + "build.platform", text)),
                    Optional.of(active.under(prefix))));
    List<License> found = pager.read(holding(license, seat), filter.after());
    List<DeviceRow> rows = new ArrayList<>();
    int used = 0;
    while (used < Math.min(found.size(), Listing.PAGE) && rows.size() < Listing.PAGE) {
      activeOn(found.get(used++), texts)
          .filter(row -> version.map(row.version()::equals).orElse(true))
          .filter(row -> platform.map(row.platform()::equals).orElse(true))
          .forEach(rows::add);
    }
    boolean more = used < found.size();
    return new Listing<>(
        rows,
        more || Criteria.isGiven(filter.after())
            ? sum(count(license, seat, List.of()))
            : rows.size(),
        more ? pager.positionOf(found.get(used - 1)) : null);
  }

  /** A condition on one seat, whose fields' paths start with a prefix. */
  private interface SeatCondition {
    Bson under(String prefix);
  }

  /** {@link #activeOn} as a query. */
  private SeatCondition active() {
    Instant now = clock.instant();
    List<String> renewed = leases.seatsRenewedBeyond(now);
    return prefix ->
        Filters.or(
            Filters.and(
                Filters.gte(prefix + "lastSeenAt", now.minus(WINDOW)),
                Filters.exists(prefix + "leaseEndsAt", false)),
            Filters.gt(prefix + "leaseEndsAt", now),
            Filters.in(prefix + "id", renewed));
  }

  private Stream<DeviceRow> activeOn(License stored, Texts texts) {
    Instant now = clock.instant();
    return leases.applyAll(stored).at(now).seats().stream()
        .filter(
            seat -> seat.leaseEndsAt() != null || !seat.lastSeenAt().isBefore(now.minus(WINDOW)))
        .map(seat -> rowOf(stored, seat, texts));
  }

  private static DeviceRow rowOf(License license, Seat seat, Texts texts) {
    License.Origin origin = license.purchase();
    Build build = requireNonNullElse(seat.build(), Build.UNKNOWN);
    return new DeviceRow(
        license.id().value(),
        license.owner().value(),
        origin.app().value(),
        origin.productId().value(),
        texts.of(origin.productName()),
        seat.label(),
        Objects.toString(build.version(), DeviceFilter.UNKNOWN),
        Objects.toString(build.platform(), DeviceFilter.UNKNOWN),
        seat.lastSeenAt());
  }

  private static Bson reports(String field, String wanted) {
    return wanted.equals(DeviceFilter.UNKNOWN)
        ? Filters.exists(field, false)
        : Filters.eq(field, wanted);
  }

  private static Bson holding(Bson license, SeatCondition seat) {
    return Filters.and(
        license,
        Filters.ne(LicenseListQuery.STATE, LicenseStanding.State.REVOKED),
        Filters.elemMatch("seats", seat.under("")));
  }

  private List<Group> count(Bson license, SeatCondition seat, List<String> fields) {
    Document key = new Document();
    fields.forEach(field -> key.put("f" + key.size(), "$" + field));
    return pager
        .collection()
        .aggregate(
            List.of(
                Aggregates.match(holding(license, seat)),
                Aggregates.unwind("$seats"),
                Aggregates.match(seat.under("seats.")),
                Aggregates.group(key, Accumulators.sum("devices", 1))),
            Document.class)
        .map(
            group ->
                new Group(
                    key.keySet().stream()
                        .map(
                            name ->
                                group.get("_id", new Document()).get(name, DeviceFilter.UNKNOWN))
                        .toList(),
                    group.get("devices", Number.class).longValue()))
        .into(new ArrayList<>());
  }

  private static long sum(List<Group> groups) {
    return groups.stream().mapToLong(Group::devices).sum();
  }

  private static Stream<Group> ranked(List<Group> groups, UnaryOperator<List<String>> part) {
    return groups.stream()
        .collect(
            Collectors.groupingBy(
                group -> part.apply(group.values()), Collectors.summingLong(Group::devices)))
        .entrySet()
        .stream()
        .map(entry -> new Group(entry.getKey(), entry.getValue()))
        .sorted(
            Comparator.comparingLong(Group::devices)
                .reversed()
                .thenComparing(group -> String.join(" ", group.values())));
  }
}
