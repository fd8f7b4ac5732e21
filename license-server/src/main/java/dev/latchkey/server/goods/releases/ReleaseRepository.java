package dev.latchkey.server.goods.releases;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.ReplaceOptions;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;

/** The stored releases, and a mark that changes whenever one of them does. */
@Singleton
public final class ReleaseRepository {
  private static final String MARK = "releases";

  private final MongoCollection<Release> releases;
  private final MongoCollection<ChangeMark> marks;
  private final BatchedReader<ReleaseId, Release> byId;

  /** Lets a server see with one small read that what it has in memory is outdated. */
  public record ChangeMark(@BsonId String id, String value) {}

  ReleaseRepository(Database database) {
    releases = database.collection(Release.COLLECTION, Release.class);
    releases.createIndex(Indexes.ascending("app"));
    marks = database.meta(ChangeMark.class);
    byId = new BatchedReader<>(releases, "_id", Release::id);
  }

  public Optional<Release> find(ReleaseId id) {
    return byId.get(id);
  }

  public Release get(ReleaseId id) {
    return find(id).orElseThrow(() -> new Refusal(ErrorCode.RELEASE_UNKNOWN));
  }

  /** In every state, newest first. */
  public List<Release> of(AppId app) {
    return newestFirst(Filters.eq("app", app));
  }

  /** Of all apps, newest first. */
  List<Release> allButDrafts() {
    return newestFirst(Filters.ne("state", Release.State.DRAFT));
  }

  private List<Release> newestFirst(Bson filter) {
    List<Release> found = releases.find(filter).into(new ArrayList<>());
    found.sort(Release.NEWEST_FIRST);
    return found;
  }

  boolean tryAdd(Release release) {
    return Database.tryInsert(releases, release);
  }

  /** False when it has changed since it was read. */
  boolean trySave(Release changed) {
    return releases.replaceOne(asRead(changed), changed.nextRevision()).getMatchedCount() == 1;
  }

  /** False when it has changed since it was read. */
  boolean tryDelete(Release read) {
    return releases.deleteOne(asRead(read)).getDeletedCount() == 1;
  }

  String changeMark() {
    return Database.byId(marks, MARK).map(ChangeMark::value).orElse("");
  }

  void markChanged() {
    marks.replaceOne(
        Filters.eq("_id", MARK),
        new ChangeMark(MARK, UUID.randomUUID().toString()),
        new ReplaceOptions().upsert(true));
  }

  private static Bson asRead(Release read) {
    return Filters.and(Filters.eq("_id", read.id()), Filters.eq("revision", read.revision()));
  }
}
