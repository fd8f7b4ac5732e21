package dev.latchkey.server.goods.licenses.reminders;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.services.mail.MailDispatcher;
import dev.latchkey.server.services.mail.Outbox;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.logging.Logger;

/** Queues the reminders that are due, every hour. Servers need no lease: the mails' ids agree. */
@Singleton
final class ReminderWorker {
  private static final Logger LOG = Logger.getLogger(ReminderWorker.class);
  private static final Duration GAP = Duration.ofHours(1);

  private final ReminderRepository reminders;
  private final ReminderMailComposer letters;
  private final ProductRepository catalog;
  private final Outbox outbox;
  private final MailDispatcher mailer;
  private final ReminderSettings settings;
  private final Vendor vendor;
  private final Clock clock;
  private Instant lastSearch = Instant.EPOCH;

  ReminderWorker(
      ReminderRepository reminders,
      ReminderMailComposer letters,
      ProductRepository catalog,
      Outbox outbox,
      MailDispatcher mailer,
      ReminderSettings settings,
      Vendor vendor,
      Clock clock) {
    this.reminders = reminders;
    this.letters = letters;
    this.catalog = catalog;
    this.outbox = outbox;
    this.mailer = mailer;
    this.settings = settings;
    this.vendor = vendor;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    if (settings.on()) {
      workers.create("reminders", 1).start(this::remindHourly);
    }
  }

  void remind(LocalDate today) {
    List<Product> onSale = catalog.onSale();

    for (Reminder.Ending ending : Reminder.Ending.values()) {
      for (LocalDate lastDay : Reminder.lastDaysDueOn(today)) {
        Map<Reminder, List<License>> due = new HashMap<>();
        for (License license : reminders.endingOn(ending, lastDay)) {
          Reminder.due(license, ending, today, vendor.zone())
              .ifPresent(
                  each -> due.computeIfAbsent(each, first -> new ArrayList<>()).add(license));
        }
        due.forEach((reminder, licenses) -> send(reminder, licenses, onSale));
      }
    }
  }

  private boolean remindHourly() {
    Instant now = clock.instant();
    // With no mail server they would pile up, and all go out stale on the day that it is set up.
    if (Duration.between(lastSearch, now).abs().compareTo(GAP) >= 0 && mailer.isSetUp()) {
      remind(vendor.dayOf(now));
      lastSearch = now;
    }

    return false;
  }

  /** One that fails is tried again in an hour, and holds up no other. */
  private void send(Reminder reminder, List<License> licenses, List<Product> onSale) {
    String id = reminder.mailId();
    if (outbox.has(id) || reminders.isStopped(reminder.owner())) {
      return;
    }

    String topic = licenses.get(0).id().value();
    try {
      outbox.enqueue(id, topic, reminder.owner(), letters.write(reminder, licenses, onSale));
    } catch (RuntimeException e) {
      LOG.errorf(e, "The reminder about license %s could not be queued", topic);
    }
  }
}
