package dev.latchkey.client.internal.license;

import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.token.Endorsement;
import dev.latchkey.protocol.token.ServerKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * What one answer showed of the server's keys.
 *
 * @param retired the keys before {@code newest}, starting with the one built into the app
 * @param newest the key that signed
 * @param seenAt by this computer's clock
 */
record KeyHistory(List<Retired> retired, ServerKey newest, Instant seenAt) {
  /** For this long after a rotation, a server that is slow to switch is still believed. */
  static final Duration OVERLAP = Duration.ofMinutes(5);

  /** A replaced key, and how much of its overlap was left at {@code seenAt}. */
  record Retired(ServerKey key, Duration overlapLeft) {}

  /** Only differences are taken from each clock, so the two need not agree. */
  static KeyHistory of(ServerKey builtIn, List<Endorsement> path, Instant signedAt, Instant now) {
    List<Retired> retired = new ArrayList<>();
    ServerKey key = builtIn;
    for (Endorsement next : path) {
      Duration age = Duration.between(next.issuedAt(), signedAt);
      retired.add(new Retired(key, age.isNegative() ? OVERLAP : OVERLAP.minus(age)));
      key = next.key();
    }
    return new KeyHistory(retired, key, now);
  }

  boolean isLaterThan(KeyHistory other) {
    return retired.stream().anyMatch(it -> it.key().equals(other.newest));
  }

  /** Refuses a retired key after its overlap, and whatever else a retired key has endorsed. */
  boolean admits(KeyHistory answer) {
    // Setting the clock back does not reopen the overlap.
    Duration passed = Duration.between(seenAt, answer.seenAt).abs();
    return answer.newest.equals(newest)
        || answer.isLaterThan(this)
        || retired.stream()
            .anyMatch(
                it -> it.key().equals(answer.newest) && passed.compareTo(it.overlapLeft()) < 0);
  }

  boolean startsFrom(ServerKey builtIn) {
    return builtIn.equals(retired.isEmpty() ? newest : retired.get(0).key());
  }

  JsonBuilder toJson() {
    return new JsonBuilder()
        .objects(
            "retired",
            retired.stream()
                .map(
                    it ->
                        new JsonBuilder()
                            .text("key", it.key().text())
                            .number("overlapLeft", it.overlapLeft().toSeconds()))
                .toList())
        .text("newest", newest.text())
        .number("seenAt", seenAt.toEpochMilli());
  }

  static KeyHistory fromJson(JsonObject json) {
    return new KeyHistory(
        json.objects("retired").stream()
            .map(
                it ->
                    new Retired(
                        ServerKey.parse(it.text("key")),
                        Duration.ofSeconds(it.number("overlapLeft"))))
            .toList(),
        ServerKey.parse(json.text("newest")),
        Instant.ofEpochMilli(json.number("seenAt")));
  }
}
