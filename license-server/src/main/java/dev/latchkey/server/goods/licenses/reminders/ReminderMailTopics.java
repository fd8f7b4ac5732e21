package dev.latchkey.server.goods.licenses.reminders;

import dev.latchkey.server.services.mail.Mail;
import dev.latchkey.server.services.mail.MailTopics;
import jakarta.inject.Singleton;

/** A reminder that waits in the queue is dropped after a renewal, or once its reader stops them. */
@Singleton
final class ReminderMailTopics implements MailTopics {
  private final ReminderRepository reminders;

  ReminderMailTopics(ReminderRepository reminders) {
    this.reminders = reminders;
  }

  @Override
  public boolean isOutdated(Mail mail) {
    return Reminder.of(mail)
        .filter(reminder -> reminders.isStopped(mail.to()) || !reminders.hasLicenseFor(reminder))
        .isPresent();
  }
}
