package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.values.Email;
import java.util.Optional;

/** A kind of thing that mails are about, and whose address staff can correct. */
public interface MailTopics {
  /** Where mail about this topic goes now. Empty if the topic is of another kind. */
  Optional<Email> addressOf(String topic);
}
