package dev.latchkey.server.services.mail;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.store.BatchedWriter;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.QueueLeases;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.work.Backoff;
import dev.latchkey.server.platform.work.Worker;
import dev.latchkey.server.platform.work.WorkerRegistry;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.Document;
import org.bson.conversions.Bson;

/** The queue. A mail is safe once {@link #enqueue} returns. */
@Singleton
public final class Outbox {
  private static final Duration LEASE = SmtpSender.DEADLINE.plusSeconds(15);
  private static final Backoff GAPS = new Backoff(Duration.ofSeconds(5), Duration.ofMinutes(30));

  /** With the gaps above, about a week. Attempts are counted so that downtime uses up none. */
  private static final int MAX_ATTEMPTS = 340;

  /** The gaps while someone may still be looking at the mailbox. */
  private static final Backoff FIRST_GAPS = new Backoff(GAPS.first(), Duration.ofSeconds(30));

  /** How soon this server finds the awaited mails that another one left. */
  private static final Duration SEARCH_GAP = Duration.ofMinutes(1);

  private static final Bson QUEUED = Filters.eq("state", Mail.State.QUEUED);
  private static final Bson BOUNCED = Filters.eq("state", Mail.State.UNDELIVERABLE);
  private static final Bson UNSENT =
      Filters.in("state", Mail.State.QUEUED, Mail.State.UNDELIVERABLE);
  private static final Bson WITHDRAW =
      Updates.combine(Updates.set("state", Mail.State.WITHDRAWN), Updates.unset("content"));

  final Worker worker;
  private final MongoCollection<Mail> mails;
  private final BatchedWriter<Mail> writes;
  private final Vault vault;
  private final Clock clock;
  private final QueueLeases<Mail> leases;
  private final AwaitedMails awaited = new AwaitedMails();

  // Only the worker's thread uses it.
  private Instant searchedAt = Instant.EPOCH;

  Outbox(Database database, Vault vault, Clock clock, WorkerRegistry workers) {
    this.worker = workers.create("mail", 1);
    this.mails = database.collection("mails", Mail.class);
    this.writes = new BatchedWriter<>(mails);
    this.vault = vault;
    this.clock = clock;
    this.leases = new QueueLeases<>(mails, QUEUED, LEASE);
    mails.createIndex(Indexes.ascending("state", "dueAt"));
    mails.createIndex(Indexes.ascending("state", "createdAt"));
    mails.createIndex(Indexes.ascending("topic"));
  }

  /**
   * Does nothing when a mail with this id was queued before, or the address is a stand-in. The
   * start of the id decides how urgent the mail is: see {@link MailKind}.
   */
  public void enqueue(String id, String topic, Email to, MailContent letter) {
    if (!to.takesMail()) {
      return;
    }
    Instant now = clock.instant();
    Mail.Content content =
        new Mail.Content(
            vault.seal(Purpose.MAIL, letter.text()),
            vault.seal(Purpose.MAIL, letter.html()),
            letter.unsubscribe() == null
                ? null
                : vault.seal(Purpose.MAIL, letter.unsubscribe().toString()),
            letter.codes().isEmpty()
                ? null
                : vault.seal(Purpose.MAIL, String.join("\n", letter.codes())));
    if (writes.tryInsert(
        new Mail(id, topic, to, letter.subject(), content, Mail.State.QUEUED, now, now, 0, null))) {
      leases.schedule(id, now);
      awaited.add(id, to, now, now);
      worker.wake();
    }
  }

  /** Withdraws the unsent mails of a topic that are addressed to anyone else. */
  public void withdrawUnlessTo(String topic, Email to) {
    mails.updateMany(
        Filters.and(Filters.eq("topic", topic), UNSENT, Filters.ne("to", to)), WITHDRAW);
  }

  /**
   * Withdraws a topic's mails of one cause, such as {@code offer-}, that no attempt has begun on.
   */
  public void withdrawUntried(String cause, String topic) {
    List<String> ids =
        about(List.of(topic)).stream().map(Mail::id).filter(id -> id.startsWith(cause)).toList();
    if (!ids.isEmpty()) {
      mails.updateMany(
          Filters.and(Filters.in("_id", ids), QUEUED, Filters.eq("attempts", 0)), WITHDRAW);
    }
  }

  /** Withdraws the unsent mails to an address that contain any of the texts, such as dead codes. */
  public void withdrawQuoting(Email to, String... texts) {
    List<String> ids =
        mails.find(Filters.and(UNSENT, Filters.eq("to", to))).into(new ArrayList<>()).stream()
            .filter(mail -> Stream.of(texts).anyMatch(letterOf(mail).text()::contains))
            .map(Mail::id)
            .toList();
    if (!ids.isEmpty()) {
      mails.updateMany(Filters.and(Filters.in("_id", ids), UNSENT), WITHDRAW);
    }
  }

  /** Up to 100 that have failed, whether or not they are still being tried. */
  public List<Mail> failing() {
    return mails
        .find(Filters.and(UNSENT, Filters.exists("failure")))
        .limit(100)
        .into(new ArrayList<>());
  }

  /** Whether a mail with this id was ever queued, so that it need not be written again. */
  public boolean has(String id) {
    return Database.byId(mails, id).isPresent();
  }

  public boolean hasSentAny() {
    return Database.one(mails, Filters.eq("state", Mail.State.SENT)).isPresent();
  }

  Optional<Mail> find(String id) {
    return Database.byId(mails, id);
  }

  void dismiss(String id) {
    mails.updateOne(Filters.and(Filters.eq("_id", id), BOUNCED), WITHDRAW);
  }

  /** For a mail that went past the queue. */
  void recordSent(String id, Email to, MailContent letter) {
    Instant now = clock.instant();
    mails.insertOne(
        new Mail(id, id, to, letter.subject(), null, Mail.State.SENT, now, now, 1, null));
  }

  public List<Mail> about(List<String> topics) {
    return mails
        .find(Filters.in("topic", topics))
        .sort(Sorts.ascending("createdAt"))
        .into(new ArrayList<>());
  }

  /** The newest 100. */
  List<Mail> inState(Mail.State state) {
    return mails
        .find(Filters.eq("state", state))
        .sort(Sorts.descending("dueAt"))
        .limit(100)
        .into(new ArrayList<>());
  }

  Optional<Mail> claim() {
    Instant now = clock.instant();
    if (Duration.between(searchedAt, now).abs().compareTo(SEARCH_GAP) >= 0) {
      findAwaited(now);
    }
    for (var next = awaited.poll(now); next.isPresent(); next = awaited.poll(now)) {
      Optional<Mail> won = leases.claim(next.get().id(), next.get().dueBy(), now);
      if (won.isPresent()) {
        return won;
      }
    }
    Optional<Mail> inTurn = leases.claim(now);
    inTurn.ifPresent(awaited::remove);
    return inTurn;
  }

  private void findAwaited(Instant now) {
    mails
        .find(
            Filters.and(QUEUED, Filters.gte("createdAt", now.minus(AwaitedMails.PATIENCE))),
            Document.class)
        .projection(Projections.include("to", "createdAt", "dueAt"))
        .forEach(
            mail ->
                awaited.add(
                    mail.getString("_id"),
                    new Email(mail.getString("to")),
                    mail.getDate("createdAt").toInstant(),
                    mail.getDate("dueAt").toInstant()));
    searchedAt = now;
  }

  boolean hasExpired(Mail mail) {
    return MailKind.hasExpired(mail, clock.instant());
  }

  MailContent letterOf(Mail mail) {
    Mail.Content content = requireNonNull(mail.content());
    return new MailContent(
        mail.subject(),
        vault.open(Purpose.MAIL, content.text()),
        vault.open(Purpose.MAIL, content.html()),
        content.unsubscribe() == null
            ? null
            : URI.create(vault.open(Purpose.MAIL, content.unsubscribe())),
        codesIn(mail));
  }

  void withdraw(Mail mail) {
    mails.updateOne(Filters.and(Filters.eq("_id", mail.id()), UNSENT), WITHDRAW);
  }

  void markSent(Mail mail) {
    if (MailKind.mayRepeat(mail.id())) {
      withdrawBouncesMadeUpBy(mail);
    }
    mails.updateOne(
        Filters.eq("_id", mail.id()),
        Updates.combine(
            Updates.set("state", Mail.State.SENT),
            Updates.unset("content"),
            Updates.unset("failure")));
    awaited.recovered();
  }

  /** Those that said the same, or whose codes have all arrived now. */
  private void withdrawBouncesMadeUpBy(Mail arrived) {
    List<Mail> bounced =
        mails.find(Filters.and(BOUNCED, Filters.eq("to", arrived.to()))).into(new ArrayList<>());
    for (Mail old : bounced) {
      boolean same =
          old.topic().equals(arrived.topic()) && MailKind.repeats(arrived.id(), old.id());
      List<String> codes = codesIn(old);
      if (same || (!codes.isEmpty() && codesIn(arrived).containsAll(codes))) {
        withdraw(old);
      }
    }
  }

  private List<String> codesIn(Mail mail) {
    Sealed codes = requireNonNull(mail.content()).codes();
    return codes == null ? List.of() : vault.open(Purpose.MAIL, codes).lines().toList();
  }

  void markFailed(Mail mail, MailFailure failure) {
    boolean hopeless =
        failure.cause() == MailFailure.Cause.RECIPIENT_REFUSED || mail.attempts() >= MAX_ATTEMPTS;
    Instant now = clock.instant();
    boolean watched =
        MailKind.of(mail.id()) != MailKind.NOTICE
            && now.isBefore(mail.createdAt().plus(MailKind.SIGN_IN_LIFETIME));
    Instant dueAt = now.plus((watched ? FIRST_GAPS : GAPS).after(mail.attempts()));
    mails.updateOne(
        Filters.and(Filters.eq("_id", mail.id()), QUEUED),
        Updates.combine(
            Updates.set("failure", failure),
            hopeless
                ? Updates.set("state", Mail.State.UNDELIVERABLE)
                : Updates.set("dueAt", dueAt)));
    if (!hopeless) {
      leases.schedule(mail.id(), dueAt);
      awaited.failed(mail, dueAt, now);
    }
  }
}
