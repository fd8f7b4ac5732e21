package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.Outbox;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Does what follows a revocation or a new code. Any step can be repeated. */
@Singleton
final class LicenseFollowUpWorker {
  private static final Logger LOG = Logger.getLogger(LicenseFollowUpWorker.class);
  private static final int BATCH = 100;

  private final LicenseRepository licenses;
  private final OrderRepository orders;
  private final LicenseMailComposer letters;
  private final Outbox outbox;
  private final Event<PlanLicenseChanged> planChanges;

  LicenseFollowUpWorker(
      LicenseRepository licenses,
      OrderRepository orders,
      LicenseMailComposer letters,
      Outbox outbox,
      Event<PlanLicenseChanged> planChanges) {
    this.licenses = licenses;
    this.orders = orders;
    this.letters = letters;
    this.outbox = outbox;
    this.planChanges = planChanges;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("licenses", 1).start(this::resume);
  }

  /** With no language, a new code is mailed in that of the license's order. */
  void finish(License license, @Nullable Lang lang) {
    Instant replacedAt = license.standing().replacedAt();
    if (license.purchase().subscribed() != null) {
      planChanges.fire(new PlanLicenseChanged(license.id()));
    }
    if (replacedAt != null && !license.isRevoked()) {

      outbox.enqueue(
          "replaced-" + license.id().value() + "-" + replacedAt.toEpochMilli(),
          license.id().value(),
          license.owner(),
          letters.replacement(license, lang == null ? languageOf(license) : lang));
    }
    licenses.finishFollowUp(license);
  }

  private Lang languageOf(License license) {
    OrderNo order = license.purchase().orderNo();
    return order == null ? Lang.ZH : orders.get(order).lang();
  }

  /** One that fails keeps its mark, and holds up no other. */
  private boolean resume() {
    int finished = 0;
    for (License license : licenses.awaitingFollowUp(BATCH)) {
      try {
        finish(license, null);
        finished++;
      } catch (RuntimeException e) {
        LOG.errorf(e, "A change to license %s could not be followed up", license.id().value());
      }
    }
    return finished == BATCH;
  }
}
