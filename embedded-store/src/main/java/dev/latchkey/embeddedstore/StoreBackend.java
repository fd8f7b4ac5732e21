package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.MongoDatabase;
import de.bwaldvogel.mongo.backend.AbstractMongoBackend;
import de.bwaldvogel.mongo.backend.QueryResult;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.MongoServerError;
import de.bwaldvogel.mongo.exception.MongoServerException;
import de.bwaldvogel.mongo.exception.NoSuchCommandException;
import de.bwaldvogel.mongo.wire.message.MongoQuery;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.tables.Audit;
import dev.latchkey.embeddedstore.tables.ChecksumUpgrade;
import dev.latchkey.embeddedstore.tables.Table;
import io.netty.channel.Channel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.zip.ZipOutputStream;

/** Sends every command through the group commit, as a reader or as a writer. */
final class StoreBackend extends AbstractMongoBackend {
  private final StoreFile file;
  private final GroupCommit commits;
  private final Snapshots snapshots;

  private StoreBackend(StoreFile file) {
    this.file = file;
    this.commits = new GroupCommit(file);
    this.snapshots = new Snapshots(file, commits);
  }

  /** Refuses a file with any damage: a shop must not decide on records that may be wrong. */
  static StoreBackend open(Path path) throws EmbeddedStoreException {
    return open(StoreFile.open(path), true);
  }

  static StoreBackend openToRead(Path path) throws EmbeddedStoreException {
    return open(StoreFile.openToRead(path), false);
  }

  private static StoreBackend open(StoreFile file, boolean writable) throws EmbeddedStoreException {
    try {
      List<Damage> damage = writable ? new Audit(file).run() : List.of();
      if (!damage.isEmpty()) {
        file.abandon();
        throw EmbeddedStoreException.damaged(file.path(), damage);
      }
      if (writable && !file.isChecksummed()) {
        ChecksumUpgrade.run(file);
      }
      StoreBackend backend = new StoreBackend(file);
      StoredDatabase.namesIn(file).forEach(backend::resolveDatabase);
      return backend;
    } catch (RuntimeException e) {
      file.abandon();
      throw EmbeddedStoreException.opening(file.path(), e);
    }
  }

  StoreFile file() {
    return file;
  }

  /** Runs as a writer, so that no commit changes the file meanwhile. */
  void copyTo(ZipOutputStream zip) {
    commits.write(
        () -> {
          file.copyTo(zip);
          return zip;
        });
  }

  boolean isStopped() {
    return commits.isStopped();
  }

  @Override
  protected MongoDatabase openOrCreateDatabase(String name) {
    return new StoredDatabase(name, file, commits, getCursorRegistry());
  }

  @Override
  public Document handleCommand(Channel channel, String database, String command, Document body) {
    Supplier<Document> run =
        () -> file.pinned(() -> super.handleCommand(channel, database, command, body));
    return switch (command.toLowerCase(Locale.ROOT)) {
      // A stopped store still shakes hands, so that the driver reports why instead of timing out.
      case "ismaster" -> super.handleCommand(channel, database, command, body);
      case "find", "getmore", "killcursors", "count", "distinct", "ping" -> commits.read(run);
      case "aggregate" -> storesItsResult(body) ? commits.write(run) : commits.read(run);
      case Snapshots.COMMAND -> snapshots.handle(channel, database, body);
      case "audit" -> file.pinned(this::audit);
      case "renamecollection" -> throw new NoSuchCommandException(command);
      default -> commits.write(run);
    };
  }

  /** Holds up writers only while it picks its moment. */
  private Document audit() {
    StoreFile onDisk = commits.write(this::reread);
    try {
      return Snapshots.reply(commits.read(() -> new Audit(onDisk).run()));
    } finally {
      onDisk.abandon();
    }
  }

  private StoreFile reread() {
    try {
      return file.reread();
    } catch (EmbeddedStoreException e) {
      throw new MongoServerError(Table.DATA_CORRUPTION, "DataCorruptionDetected", e.getMessage());
    }
  }

  @Override
  public QueryResult handleQuery(MongoQuery query) {
    throw new MongoServerException("Legacy queries are not supported: use the find command");
  }

  private static boolean storesItsResult(Document aggregate) {
    return aggregate.get("pipeline") instanceof List<?> stages
        && !stages.isEmpty()
        && stages.get(stages.size() - 1) instanceof Document last
        && (last.containsKey("$out") || last.containsKey("$merge"));
  }
}
