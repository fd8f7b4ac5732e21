package dev.latchkey.server.goods.licenses.reminders;

import dev.latchkey.server.platform.settings.Environment;

/** Whether owners are reminded at all. */
public record ReminderSettings(boolean on) {
  public static ReminderSettings from(Environment environment) {
    return new ReminderSettings(environment.isOn("LATCHKEY_LICENSE_REMINDERS", true));
  }
}
