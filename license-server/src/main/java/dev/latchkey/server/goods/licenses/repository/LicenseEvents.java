package dev.latchkey.server.goods.licenses.repository;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.webhooks.Event;
import dev.latchkey.server.services.webhooks.EventType;
import dev.latchkey.server.services.webhooks.Payload;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A license's webhooks. */
public final class LicenseEvents {
  private LicenseEvents() {}

  public static Event issued(License license) {
    return new Event(
        EventType.LICENSE_ISSUED,
        license.id().value(),
        license.purchase().issuedAt(),
        of(license, null));
  }

  static Event claimed(License before, Email owner, Instant now) {
    return new Event(
        EventType.LICENSE_CLAIMED,
        before.id().value() + " " + before.version(),
        now,
        of(before, owner, null));
  }

  /** Floating seats come and go all day, and are left out. */
  static List<Event> between(License before, License after, Instant now) {
    List<Event> events = new ArrayList<>();
    if (after.terms().lease() == null) {
      for (Seat seat : before.seatsMissingFrom(after)) {
        events.add(new Event(EventType.LICENSE_DEACTIVATED, seat.id(), now, of(after, seat)));
      }
      for (Seat seat : after.seatsMissingFrom(before)) {
        events.add(new Event(EventType.LICENSE_ACTIVATED, seat.id(), now, of(after, seat)));
      }
    }
    if (after.standing().state() != before.standing().state()) {
      EventType type =
          switch (after.standing().state()) {
            case ACTIVE -> EventType.LICENSE_RESUMED;
            case SUSPENDED -> EventType.LICENSE_SUSPENDED;
            case REVOKED -> EventType.LICENSE_REVOKED;
          };
      events.add(new Event(type, after.id().value() + " " + after.version(), now, of(after, null)));
    }
    if (isChanged(before, after)) {
      events.add(
          new Event(
              EventType.LICENSE_CHANGED,
              after.id().value() + " " + after.version(),
              now,
              of(after, null)));
    }
    return events;
  }

  /** A first activation starts the term, and is not told as a change. */
  private static boolean isChanged(License before, License after) {
    boolean activation =
        before.purchase().productId().equals(after.purchase().productId())
            && !after.seatsMissingFrom(before).isEmpty();
    return !activation && !after.isWorthTheSameAs(before);
  }

  private static Payload of(License license, @Nullable Seat seat) {
    return of(license, license.owner(), seat);
  }

  private static Payload of(License license, Email owner, @Nullable Seat seat) {
    OrderNo order = license.purchase().orderNo();
    return new Payload.OfLicense(
        license.id().value(),
        license.purchase().app().value(),
        license.purchase().productId().value(),
        owner.value(),
        order == null ? null : order.value(),
        EnumNames.name(license.standing().state()),
        license.standing().seats(),
        license.seats().size(),
        license.standing().validThrough(),
        license.standing().updatesThrough(),
        license.features(),
        seat == null ? null : new Payload.OfLicense.Seat(seat.id(), seat.label()));
  }
}
