package dev.latchkey.server.goods.subscriptions;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.MergeParticipant;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bson.conversions.Bson;

/** The stored subscriptions. */
@Singleton
final class SubscriptionRepository implements MergeParticipant {
  private final MongoCollection<Subscription> subscriptions;

  SubscriptionRepository(Database database) {
    subscriptions = database.collection("subscriptions", Subscription.class);
    subscriptions.createIndex(Indexes.ascending("account"));
    subscriptions.createIndex(Indexes.ascending("founding.license"));
    subscriptions.createIndex(Indexes.ascending("work"), new IndexOptions().sparse(true));
    subscriptions.createIndex(Indexes.ascending("dueAt"), new IndexOptions().sparse(true));
  }

  /** An account remembers only its latest merges, so the subscription is signed over. */
  @Override
  public void move(AccountId from, AccountId into) {
    all(Filters.eq("account", from)).forEach(each -> change(each.id(), old -> old.ownedBy(into)));
  }

  Optional<Subscription> find(SubscriptionId id) {
    return Database.byId(subscriptions, id);
  }

  Subscription get(SubscriptionId id) {
    return find(id).orElseThrow(SubscriptionRepository::unknown);
  }

  static Refusal unknown() {
    return Refusal.because(ErrorCode.NOT_FOUND, "subscription.unknown");
  }

  Optional<Subscription> withLicense(LicenseId license) {
    return Database.one(subscriptions, Filters.eq("founding.license", license));
  }

  /** This is a scan. */
  List<Subscription> endedByRefund() {
    return all(Filters.eq("timeline.withdrawn", true));
  }

  /**
   * The one that runs longest comes first. A code's own account has that code's subscription too.
   */
  List<Subscription> of(Account account) {
    Optional<Subscription> ofCode =
        LicenseAccountResolver.licenseOf(account).flatMap(this::withLicense);
    return Stream.concat(all(Filters.in("account", account.allIds())).stream(), ofCode.stream())
        .distinct()
        .sorted(Comparator.comparing((Subscription each) -> each.timeline().end()).reversed())
        .toList();
  }

  Subscription insertOrGet(SubscriptionId id, Supplier<Subscription> make) {
    return Database.insertOrGet(subscriptions, id, make);
  }

  Subscription change(SubscriptionId id, UnaryOperator<Subscription> edit) {
    while (true) {
      Subscription stored = get(id);
      Subscription changed = edit.apply(stored);
      if (changed.equals(stored)) {
        return stored;
      }
      if (trySave(changed)) {
        return changed.nextVersion();
      }
    }
  }

  /** False when it has changed since it was read. */
  boolean trySave(Subscription changed) {
    Bson unchanged =
        Filters.and(Filters.eq("_id", changed.id()), Filters.eq("version", changed.version()));
    return subscriptions.replaceOne(unchanged, changed.nextVersion()).getMatchedCount() == 1;
  }

  List<Subscription> withWork(int limit) {
    return subscriptions
        .find(Filters.eq("work", Subscription.Work.FOLLOW))
        .limit(limit)
        .into(new ArrayList<>());
  }

  /** Earliest first. On the embedded store this is a scan. */
  List<Subscription> dueBy(Instant moment, int limit) {
    return subscriptions
        .find(Filters.lte("dueAt", moment))
        .sort(Sorts.ascending("dueAt"))
        .limit(limit)
        .into(new ArrayList<>());
  }

  private List<Subscription> all(Bson filter) {
    return subscriptions.find(filter).into(new ArrayList<>());
  }
}
