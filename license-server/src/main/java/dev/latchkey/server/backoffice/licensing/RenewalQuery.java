package dev.latchkey.server.backoffice.licensing;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Finds what ends on some days. A renewal moves the end, so whatever is found has had none. */
@Singleton
public final class RenewalQuery {
  private static final int DAYS_AHEAD = 30;
  private static final String SUBSCRIBED = "purchase.subscribed";
  private static final String SEGMENT_END = "timeline.stretches.end";

  private final MongoCollection<BsonDocument> licenses;
  private final MongoCollection<BsonDocument> subscriptions;
  private final Vendor vendor;
  private final Clock clock;

  /** What can end. */
  public enum Kind {
    TERM,
    UPDATES,
    SUBSCRIPTION
  }

  /** How many of each kind have their last day from one day to another. */
  public record Endings(LocalDate from, LocalDate to, long term, long updates, long subscription) {
    public long of(Kind kind) {
      return switch (kind) {
        case TERM -> term;
        case UPDATES -> updates;
        case SUBSCRIPTION -> subscription;
      };
    }
  }

  /** {@code missed} is absent when none of the range is over yet. */
  public record RenewalFigure(Endings due, @Nullable Endings missed) {}

  RenewalQuery(Database database, Vendor vendor, Clock clock) {
    this.licenses = database.collection("licenses", BsonDocument.class);
    this.subscriptions = database.collection("subscriptions", BsonDocument.class);
    this.vendor = vendor;
    this.clock = clock;
  }

  public RenewalFigure figure(DateRange days) {
    LocalDate today = vendor.dayOf(clock.instant());
    return new RenewalFigure(
        count(today, today.plusDays(DAYS_AHEAD - 1)),
        days.from().isBefore(today)
            ? count(days.from(), days.to().isBefore(today) ? days.to() : today.minusDays(1))
            : null);
  }

  /** The licenses behind a count. */
  Bson ending(Kind kind, Criteria.Days days) {
    Bson term = days.containing("standing.validThrough");
    Bson bought = Filters.exists(SUBSCRIBED, false);
    return Filters.and(
        Filters.eq(LicenseListQuery.STATE, LicenseStanding.State.ACTIVE),
        switch (kind) {
          case TERM -> Filters.and(term, bought);
          case UPDATES -> Filters.and(days.containing("standing.updatesThrough"), bought);
          case SUBSCRIPTION ->
              Filters.and(term, Filters.exists(SUBSCRIBED), Filters.nin("_id", notToRenew(days)));
        });
  }

  private Endings count(LocalDate from, LocalDate to) {
    Criteria.Days days = Criteria.Days.of(from, to);
    return new Endings(
        from,
        to,
        licenses.countDocuments(ending(Kind.TERM, days)),
        licenses.countDocuments(ending(Kind.UPDATES, days)),
        licenses.countDocuments(ending(Kind.SUBSCRIPTION, days)));
  }

  /** A subscription's license also ends with a refund, and before a lower plan that is paid for. */
  private List<String> notToRenew(Criteria.Days days) {
    Bson refunded = Filters.eq("timeline.withdrawn", true);
    Bson wanted =
        days.to()
            .map(day -> DateRange.endOf(day, vendor.zone()))
            .map(end -> Filters.and(Filters.lt(SEGMENT_END, end), Filters.gte(SEGMENT_END, end)))
            .map(paidBeyond -> Filters.or(refunded, paidBeyond))
            .orElse(refunded);
    return subscriptions
        .find(wanted)
        .projection(Projections.include("founding.license"))
        .map(each -> each.getDocument("founding").getString("license").getValue())
        .into(new ArrayList<>());
  }
}
