package dev.latchkey.server.goods.credits.wallet;

import dev.latchkey.server.services.webhooks.Event;
import dev.latchkey.server.services.webhooks.EventType;
import dev.latchkey.server.services.webhooks.Payload;
import java.util.List;

/** The ledger's webhooks. */
final class CreditEvents {
  private CreditEvents() {}

  /** A use is told even when it was waived. A hold changes no balance, and is not. */
  static List<Event> of(List<LedgerEntry> entries) {
    return entries.stream()
        .filter(entry -> entry.amount() != 0 || entry.kind() == LedgerEntry.Kind.USE)
        .map(entry -> new Event(typeOf(entry), entry.id(), entry.at(), payloadOf(entry)))
        .toList();
  }

  private static EventType typeOf(LedgerEntry entry) {
    if (entry.amount() > 0) {
      return EventType.CREDITS_ADDED;
    }
    return entry.kind() == LedgerEntry.Kind.USE
        ? EventType.CREDITS_SPENT
        : EventType.CREDITS_REMOVED;
  }

  private static Payload payloadOf(LedgerEntry entry) {
    EntryView line = EntryView.of(entry).forOwner();
    return new Payload.OfCredits(
        entry.account().value(),
        line.unit(),
        line.number(),
        line.kind(),
        line.amount(),
        line.balance(),
        line.source());
  }
}
