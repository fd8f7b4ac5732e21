package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.values.Email;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A mail in the queue, or what remains of it afterwards.
 *
 * @param id derived from its cause, so that a repeated cause makes no second mail
 * @param topic what it is about, such as an order's number
 * @param to the recipient
 * @param subject the subject line
 * @param content dropped once the mail is sent or withdrawn
 * @param state where it stands
 * @param createdAt when it was queued
 * @param dueAt the next attempt, or the end of the lease of the present one
 * @param attempts how many were begun
 * @param failure why the last one failed
 */
public record Mail(
    @BsonId String id,
    String topic,
    Email to,
    String subject,
    @Nullable Content content,
    State state,
    Instant createdAt,
    Instant dueAt,
    int attempts,
    @Nullable MailFailure failure) {

  /** The two bodies, any link to unsubscribe and any codes, a line each, encrypted. */
  public record Content(
      Sealed text, Sealed html, @Nullable Sealed unsubscribe, @Nullable Sealed codes) {}

  /**
   * Also one that is being tried: an attempt may be under way, or its answer may have been lost.
   */
  public boolean mayHaveArrived() {
    return state == State.SENT || (state == State.QUEUED && attempts > 0);
  }

  /** Where a mail stands. */
  public enum State {
    QUEUED,
    SENT,
    UNDELIVERABLE,
    /**
     * Its address was corrected, its code was replaced or expired, a later one arrived, or staff
     * gave up on it.
     */
    WITHDRAWN
  }
}
