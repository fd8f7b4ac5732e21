package dev.latchkey.client.internal.credits;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.protocol.internal.JsonBuilder;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The uses that the server has yet to hear of, on disk and oldest first. */
public final class UnreportedUsageRepository {
  private static final String NAME = "uses.bin";
  // With the limits on keys and tokens, this keeps the file within what the store reads.
  private static final int MAX_USES = 100;

  private final EncryptedStore store;
  private final Clock clock;

  public UnreportedUsageRepository(EncryptedStore store, Clock clock) {
    this.store = store;
    this.clock = clock;
  }

  public List<Usage> owed() throws ProblemException {
    return all().stream().filter(Usage::isOwed).toList();
  }

  public long total(String unit) throws ProblemException {
    return all().stream().filter(it -> it.unit().equals(unit)).mapToLong(Usage::amount).sum();
  }

  boolean hasRoomFor(String unit, long amount, long cap) throws ProblemException {
    return amount <= cap - total(unit) && all().size() < MAX_USES;
  }

  /** A repeat of a use that is still here changes nothing. */
  void admit(Usage use, long cap) throws ProblemException {
    store.exclusively(
        () -> {
          Optional<Usage> earlier = all().stream().filter(use::isSameAs).findAny();
          if (earlier.isEmpty()) {
            if (!hasRoomFor(use.unit(), use.amount(), cap)) {
              throw new ProblemException(ProblemCode.OFFLINE_LIMIT_REACHED);
            }
            put(use);
          } else if (earlier.get().amount() != use.amount()) {
            throw new ProblemException(ProblemCode.KEY_REUSED);
          }
        });
  }

  /** For what was allowed already, so no cap applies. */
  void put(Usage use) throws ProblemException {
    store.exclusively(() -> save(Stream.concat(allBut(use), Stream.of(use)).toList()));
  }

  void remove(Usage use) throws ProblemException {
    store.exclusively(() -> save(allBut(use).toList()));
  }

  private Stream<Usage> allBut(Usage use) throws ProblemException {
    return all().stream().filter(it -> !it.isSameAs(use));
  }

  private List<Usage> all() throws ProblemException {
    return store.readIfIntact(NAME).stream()
        .flatMap(file -> file.objects("uses").stream())
        .map(Usage::fromJson)
        .filter(it -> it.openUntil() == null || clock.instant().isBefore(it.openUntil()))
        .toList();
  }

  private void save(List<Usage> uses) throws ProblemException {
    if (uses.size() > MAX_USES) {
      throw new ProblemException(ProblemCode.OFFLINE_LIMIT_REACHED);
    } else if (uses.isEmpty()) {
      store.delete(NAME);
    } else {
      store.write(
          NAME, new JsonBuilder().objects("uses", uses.stream().map(Usage::toJson).toList()));
    }
  }
}
