package dev.latchkey.server.goods.releases;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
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
import org.bson.conversions.Bson;

/** The stored releases. */
@Singleton
public final class ReleaseRepository {
  private final MongoCollection<Release> releases;
  private final BatchedReader<ReleaseId, Release> byId;

  ReleaseRepository(Database database) {
    releases = database.collection(Release.COLLECTION, Release.class);
    releases.createIndex(Indexes.ascending("app"));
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

  private static Bson asRead(Release read) {
    return Filters.and(Filters.eq("_id", read.id()), Filters.eq("revision", read.revision()));
  }
}
