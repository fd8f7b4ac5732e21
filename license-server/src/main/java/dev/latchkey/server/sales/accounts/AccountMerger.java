package dev.latchkey.server.sales.accounts;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.work.WorkerRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Folds a nameless account into another. A worker finishes a merge that a crash cut short. */
@Singleton
public final class AccountMerger {
  private final AccountRepository accounts;
  private final List<MergeParticipant> participants;

  AccountMerger(AccountRepository accounts, @All List<MergeParticipant> participants) {
    this.accounts = accounts;
    this.participants = participants;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers
        .create("merge", 1)
        .start(
            () -> {
              Optional<Account> unfinished = accounts.unfinishedMerge();
              unfinished.ifPresent(this::finish);
              return unfinished.isPresent();
            });
  }

  /**
   * For the proven owner of {@code into}. Does nothing unless {@code from} is nameless.
   *
   * @param license the one that the owner joins; null if they hold the device's own token
   */
  public void merge(Account from, Account into, @Nullable String license) {
    if (from.isNameless()
        && !into.isNameless()
        && accounts.beginMerge(from.id(), into.id(), license)) {
      finish(from);
    }
  }

  /**
   * Gives a device's credits to the account of a license that it has a seat on. False for a device
   * whose account a code of its own leads to, since its credits and its plan belong with that code.
   */
  boolean tryMergeBySeat(Account device, Account team, String license) {
    if (device.id().equals(team.id())) {
      return true;
    }
    boolean begun = accounts.beginMergeBySeat(device.id(), team.id(), license);
    if (begun) {
      finish(device);
    }
    return begun;
  }

  private void finish(Account from) {
    Account into = accounts.get(from.id());
    AccountId next = requireNonNull(accounts.exactly(from.id()).orElseThrow().mergedInto());
    accounts.noteAbsorbed(from, into);
    if (from.exemption() != null) {
      if (into.exemption() == null) {
        accounts.exempt(into.id(), from.exemption());
      }
      accounts.endExemption(from.id());
    }
    participants.forEach(held -> held.move(from.id(), next));
    accounts.finishMerge(from.id());
  }
}
