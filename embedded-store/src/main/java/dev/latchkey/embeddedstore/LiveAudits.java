package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.FileOpener;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.tables.Audit;
import io.netty.channel.Channel;
import io.netty.util.AttributeKey;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadFactory;

/** Audits an open file on a thread of its own, since connections share their threads. */
final class LiveAudits {
  static final String COMMAND = "audit";
  private static final ThreadFactory THREADS = new DefaultThreadFactory("store-audit", true);
  private static final AttributeKey<CompletableFuture<List<Damage>>> BEGUN =
      AttributeKey.valueOf(LiveAudits.class, "begun");

  private final StoreFile file;
  private final GroupCommit commits;

  LiveAudits(StoreFile file, GroupCommit commits) {
    this.file = file;
    this.commits = commits;
  }

  /** The connection asks again until the reply has {@code damage}. */
  Document handle(Channel connection) {
    CompletableFuture<List<Damage>> audit = connection.attr(BEGUN).get();
    if (audit == null) {
      connection.attr(BEGUN).set(begin(connection));
    } else if (audit.isDone()) {
      connection.attr(BEGUN).set(null);
      try {
        return Snapshots.reply(audit.join());
      } catch (CompletionException e) {
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    }
    return new Document("ok", 1.0);
  }

  private CompletableFuture<List<Damage>> begin(Channel connection) {
    Runnable unpin = file.pin();
    CompletableFuture<List<Damage>> audit =
        CompletableFuture.supplyAsync(this::run, task -> THREADS.newThread(task).start());
    var unusedEnd = audit.whenComplete((damage, failure) -> unpin.run());
    var unusedClose = connection.closeFuture().addListener(closed -> audit.cancel(false));
    return audit;
  }

  /** Holds up writers only while it picks its moment. */
  private List<Damage> run() {
    Optional<StoreFile> onDisk = commits.write(this::reread);
    try {
      return commits.read(
          () -> onDisk.map(Audit::run).orElse(List.of(new Damage(Damage.Kind.FILE, "", ""))));
    } finally {
      onDisk.ifPresent(StoreFile::abandon);
    }
  }

  private Optional<StoreFile> reread() {
    try {
      return Optional.of(FileOpener.reread(file));
    } catch (EmbeddedStoreException e) {
      return Optional.empty();
    }
  }
}
