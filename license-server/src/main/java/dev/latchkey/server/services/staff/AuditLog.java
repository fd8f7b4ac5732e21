package dev.latchkey.server.services.staff;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.PlainText;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.bson.types.ObjectId;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Who did what to which record. An entry is written before the deed, so no crash can hide one. */
@Singleton
public final class AuditLog {
  public static final int PAGE = 100;

  private static final Logger LOG = Logger.getLogger(AuditLog.class);
  private static final String OPEN = AuditLog.class.getName();

  private final MongoCollection<Entry> entries;
  private final ClientAddressResolver addresses;
  private final Clock clock;

  /**
   * One deed.
   *
   * @param id sorts by time
   * @param at when
   * @param actor who
   * @param from from where
   * @param action what
   * @param target to which record
   * @param detail the reason, or what changed; never a secret
   * @param words the detail in each language, where it is more than what staff typed
   * @param status the HTTP status of the reply; 0 if there never was one
   */
  public record Entry(
      @BsonId String id,
      Instant at,
      String actor,
      String from,
      String action,
      String target,
      String detail,
      @Nullable Map<String, String> words,
      int status) {
    public String detailIn(Texts texts) {
      return words == null ? detail : words.getOrDefault(texts.lang().code(), detail);
    }

    public boolean succeeded() {
      return status >= 200 && status < 400;
    }
  }

  AuditLog(Database database, ClientAddressResolver addresses, Clock clock) {
    this.entries = database.collection("audit", Entry.class);
    this.addresses = addresses;
    this.clock = clock;
    entries.createIndex(Indexes.ascending("target"));
    entries.createIndex(Indexes.ascending("at"));
  }

  /** Names the record that the running request acts on, and says more about it. */
  public void note(RoutingContext request, String target, String detail) {
    entries.updateOne(
        Filters.eq("_id", requireNonNull(request.<String>get(OPEN))),
        Updates.combine(
            Updates.set("target", PlainText.line(target, 300)),
            Updates.set("detail", PlainText.line(detail, 700))));
  }

  /**
   * The same, for a detail in the product's own words, which each reader sees in their language.
   */
  public void note(RoutingContext request, String target, Message detail) {
    Function<Lang, String> words = lang -> PlainText.line(detail.in(new Texts(lang)), 700);
    entries.updateOne(
        Filters.eq("_id", requireNonNull(request.<String>get(OPEN))),
        Updates.combine(
            Updates.set("target", PlainText.line(target, 300)),
            Updates.set("detail", words.apply(Lang.EN)),
            Updates.set(
                "words", Lang.installed().stream().collect(Collectors.toMap(Lang::code, words)))));
  }

  /**
   * The newest {@link #PAGE}, perhaps of one record, and perhaps older than the entry {@code
   * before}.
   */
  public List<Entry> list(@Nullable String target, @Nullable String before) {
    return newest(
        Filters.and(
            target == null || target.isBlank()
                ? Filters.empty()
                : Filters.eq("target", target.strip()),
            before == null ? Filters.empty() : Filters.lt("_id", before)));
  }

  public List<Entry> about(List<String> targets) {
    return newest(Filters.in("target", targets));
  }

  void begin(String actor, String action, RoutingContext request) {
    Instant now = clock.instant();
    String id =
        String.format(Locale.ROOT, "%014d-%s", now.toEpochMilli(), new ObjectId().toHexString());
    entries.insertOne(
        new Entry(id, now, actor, addresses.of(request).value(), action, "", "", null, 0));
    request.put(OPEN, id);
  }

  void finish(RoutingContext request, int status) {
    String id = request.remove(OPEN);
    if (id == null) {
      return;
    }
    try {
      entries.updateOne(Filters.eq("_id", id), Updates.set("status", status));
    } catch (MongoException e) {
      // The deed is done; an error now would invite doing it again.
      LOG.warnf("Audit entry %s has no outcome; it was %d", id, status);
    }
  }

  private List<Entry> newest(Bson filter) {
    return entries.find(filter).sort(Sorts.descending("_id")).limit(PAGE).into(new ArrayList<>());
  }
}
