package dev.latchkey.server.cli;

import dev.latchkey.server.goods.licenses.reminders.ReminderSettings;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.sales.orders.checkout.OrderSettings;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZoneOffset;

/** The beans that come from outside the container: the settings and the clock. */
@Singleton
final class Wiring {
  @Produces
  @Singleton
  Environment environment() {
    return Launch.command().environment();
  }

  /** In milliseconds, as the database keeps it, so that a time reads back as it was written. */
  @Produces
  @Singleton
  Clock clock() {
    return Clock.tickMillis(ZoneOffset.UTC);
  }

  @Produces
  @Singleton
  Site site(Environment environment) {
    return Site.from(environment);
  }

  @Produces
  @Singleton
  @Startup(Environment.CHECK_FIRST)
  Vendor vendor(Environment environment) {
    return Vendor.from(environment);
  }

  @Produces
  @Singleton
  @Startup(Environment.CHECK_FIRST)
  OrderSettings orderSettings(Environment environment) {
    return OrderSettings.from(environment);
  }

  @Produces
  @Singleton
  @Startup(Environment.CHECK_FIRST)
  ReminderSettings reminderSettings(Environment environment) {
    return ReminderSettings.from(environment);
  }

  @Produces
  @Singleton
  StoreSettings storeSettings(Environment environment) {
    return StoreSettings.from(environment);
  }
}
