package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.MongoDatabase;
import de.bwaldvogel.mongo.backend.AbstractMongoBackend;
import de.bwaldvogel.mongo.backend.QueryResult;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.MongoServerException;
import de.bwaldvogel.mongo.exception.NoSuchCommandException;
import de.bwaldvogel.mongo.wire.message.MongoQuery;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.DamageError;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.FileOpener;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.tables.Audit;
import dev.latchkey.embeddedstore.tables.ChecksumUpgrade;
import io.netty.channel.Channel;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.zip.ZipOutputStream;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;

/** Sends every command through the group commit, as a reader or as a writer. */
final class StoreBackend extends AbstractMongoBackend {
  private static final System.Logger LOG = System.getLogger(StoreBackend.class.getName());

  private final StoreFile file;
  private final GroupCommit commits;
  private final Snapshots snapshots;
  private final LiveAudits audits;
  private final AtomicBoolean damageLogged = new AtomicBoolean();

  private StoreBackend(StoreFile file) {
    this.file = file;
    this.commits = new GroupCommit(file);
    this.snapshots = new Snapshots(file, commits);
    this.audits = new LiveAudits(file, commits);
  }

  /** Refuses a file with any damage: a shop must not decide on records that may be wrong. */
  static StoreBackend open(Path path) throws EmbeddedStoreException {
    return open(FileOpener.open(path), true);
  }

  static StoreBackend openToRead(Path path) throws EmbeddedStoreException {
    return open(FileOpener.openToRead(path), false);
  }

  private static StoreBackend open(StoreFile file, boolean writable) throws EmbeddedStoreException {
    try {
      List<Damage> damage = writable ? Audit.run(file) : List.of();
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
        () -> watched(() -> super.handleCommand(channel, database, command, body));
    return switch (command.toLowerCase(Locale.ROOT)) {
      // A stopped store still shakes hands, so that the driver reports why instead of timing out.
      case "ismaster" -> super.handleCommand(channel, database, command, body);
      case "find", "getmore", "killcursors", "count", "distinct", "ping" -> commits.read(run);
      case "aggregate" -> storesItsResult(body) ? commits.write(run) : commits.read(run);
      case Snapshots.COMMAND -> snapshots.handle(channel, database, body);
      case LiveAudits.COMMAND -> audits.handle(channel);
      case "renamecollection" -> throw new NoSuchCommandException(command);
      default -> commits.write(run);
    };
  }

  /** The log names the first damage that a command meets, since callers only see that it failed. */
  private Document watched(Supplier<Document> command) {
    try {
      return file.pinned(command);
    } catch (DamageError e) {
      throw logged(e);
    } catch (MVStoreException e) {
      throw e.getErrorCode() == DataUtils.ERROR_FILE_CORRUPT
          ? logged(new DamageError(EmbeddedStoreException.opening(file.path(), e)))
          : e;
    }
  }

  private DamageError logged(DamageError error) {
    if (damageLogged.compareAndSet(false, true)) {
      LOG.log(Level.ERROR, error.getMessageWithoutErrorCode());
    }
    return error;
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
