package dev.latchkey.server.goods.licenses.trials;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bson.conversions.Bson;

/** The stored trials. */
@Singleton
public final class TrialRepository {
  public static final String DAY = "start.day";
  public static final String SOLD = "activation.sold";
  public static final Bson BY_DAY = Indexes.ascending(DAY, SOLD);
  private static final String ORDER = "activation.order";

  private final MongoCollection<Trial> trials;
  private final Vault vault;

  TrialRepository(Database database, Vault vault) {
    this.trials = database.collection("trials", Trial.class);
    this.vault = vault;
    trials.createIndex(Indexes.ascending("marks"));
    trials.createIndex(Indexes.ascending(ORDER), new IndexOptions().sparse(true));
    trials.createIndex(BY_DAY);
    // Both give the order of the list.
    trials.createIndex(Indexes.ascending("endsAt", "_id", "deviceName"));
    trials.createIndex(Indexes.ascending(SOLD, "endsAt", "_id"));
  }

  /** For lists and figures. */
  public MongoCollection<Trial> collection() {
    return trials;
  }

  public Optional<Trial> find(String publicId) {
    return publicId.startsWith(Trial.PREFIX)
        ? Database.byId(trials, publicId.substring(Trial.PREFIX.length()))
        : Optional.empty();
  }

  public Trial get(String publicId) {
    return find(publicId).orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "trial.unknown"));
  }

  public String deviceMark(AppId app, String deviceId) {
    return mark(app, "id " + deviceId);
  }

  public List<Trial> withMarks(List<String> marks, int limit) {
    return trials.find(Filters.in("marks", marks)).limit(limit).into(new ArrayList<>());
  }

  String mark(AppId app, String text) {
    return vault.hash(Purpose.TRIAL, app.value() + " " + text);
  }

  Trial insertOrGet(String id, Supplier<Trial> make) {
    return Database.insertOrGet(trials, id, make);
  }

  void addMark(Trial trial, String mark) {
    trials.updateOne(Filters.eq("_id", trial.id()), Updates.addToSet("marks", mark));
  }

  void rename(Trial trial, String deviceName) {
    trials.updateOne(Filters.eq("_id", trial.id()), Updates.set("deviceName", deviceName));
  }

  /** False when its end has changed since it was read. */
  boolean tryExtend(Trial read, Instant end) {
    return trials
            .updateOne(
                Filters.and(Filters.eq("_id", read.id()), Filters.eq("endsAt", read.endsAt())),
                Updates.combine(
                    Updates.set("endsAt", end),
                    Updates.set("originalEnd", read.endBeforeExtensions())))
            .getMatchedCount()
        == 1;
  }

  /** A sale is never replaced. */
  void noteActivation(Trial trial, Trial.Activation activation) {
    trials.updateOne(
        Filters.and(Filters.eq("_id", trial.id()), Filters.ne(SOLD, true)),
        Updates.set("activation", activation));
  }

  void markSold(OrderNo order, boolean sold) {
    trials.updateMany(Filters.eq(ORDER, order), Updates.set(SOLD, sold));
  }
}
