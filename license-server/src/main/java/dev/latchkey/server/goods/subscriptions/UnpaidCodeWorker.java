package dev.latchkey.server.goods.subscriptions;

import com.mongodb.client.MongoCollection;
import dev.latchkey.server.goods.licenses.issuing.PlanLicenseService;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionId;
import dev.latchkey.server.goods.subscriptions.model.Sweep;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.work.WorkerRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/**
 * Revokes a subscription's code once no payment for it is left. It would otherwise come back to
 * life, on the refunded buyer's devices, with the next order under the same address.
 */
@Singleton
final class UnpaidCodeWorker {
  private final SubscriptionRepository subscriptions;
  private final OrderAssignmentService assignments;
  private final PlanLicenseService licenses;
  private final MongoCollection<Sweep> sweeps;
  private boolean swept;

  UnpaidCodeWorker(
      SubscriptionRepository subscriptions,
      OrderAssignmentService assignments,
      PlanLicenseService licenses,
      Database database) {
    this.sweeps = database.collection(Sweep.COLLECTION, Sweep.class);
    this.subscriptions = subscriptions;
    this.assignments = assignments;
    this.licenses = licenses;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("unpaid-codes", 1).start(this::sweepOnce);
  }

  void revokeIfUnpaid(SubscriptionId id) {
    while (true) {
      Subscription stored = subscriptions.get(id);
      if (licenses.isRevoked(stored.license()) || !assignments.hasNoPaymentLeft(stored)) {
        return;
      }
      // An order that is being added meanwhile must lose this write, and then finds it closed.
      if (subscriptions.trySave(stored)) {
        licenses.revoke(stored.license());
        return;
      }
    }
  }

  /** For the refunds of earlier releases, which left such codes alive. */
  private boolean sweepOnce() {
    if (!swept && Database.byId(sweeps, Sweep.UNPAID_CODES.name()).isEmpty()) {
      subscriptions.endedByRefund().forEach(each -> revokeIfUnpaid(each.id()));
      Database.tryInsert(sweeps, Sweep.UNPAID_CODES);
    }
    swept = true;
    return false;
  }
}
