package dev.latchkey.server.services.setup;

import dev.latchkey.server.platform.settings.Environment;
import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.List;

/** Stops the start on a mistake in the environment, before the store is opened. */
@Startup(Environment.CHECK_FIRST)
@Singleton
final class SettingsCheck {
  SettingsCheck(Environment environment, @All List<SettingsGroup> groups) {
    groups.forEach(group -> group.check().accept(environment));
  }
}
