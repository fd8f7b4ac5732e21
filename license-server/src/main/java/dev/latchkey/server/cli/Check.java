package dev.latchkey.server.cli;

import com.mongodb.MongoException;
import com.mongodb.client.MongoDatabase;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.server.backoffice.integrity.FileChecks;
import dev.latchkey.server.backoffice.integrity.IntegrityChecker;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.platform.store.EmbeddedScan;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.services.files.FileStore;
import java.time.Clock;
import java.util.List;

/** {@code check}. It boots no server, so it writes nothing and needs no master key. */
final class Check {
  private Check() {}

  /** Returns the exit status. */
  static int run(Environment environment, boolean fileSizesOnly) {
    Launch.silenceLibraries();
    Texts texts = Texts.ofSystem();
    StoreSettings settings = StoreSettings.from(environment);
    try {
      List<Damage> damage = EmbeddedScan.findDamage(settings);
      if (!damage.isEmpty()) {
        damage.forEach(each -> System.out.println(EmbeddedScan.inWords(each).in(texts)));
        System.out.println(texts.get("check.damaged"));
        return 1;
      }
      try (DirectStore store = DirectStore.openShop(settings, () -> noShop(settings));
          FileStore files = FileStore.of(environment)) {
        return print(
            examine(Database.withCodecs(store.database()), new FileChecks(files, fileSizesOnly)),
            texts);
      }
    } catch (MongoException | InterruptedException e) {
      System.err.println(texts.get("check.failed", e.getClass().getSimpleName()));
      return 1;
    }
  }

  /** It does not migrate, and today's records cannot read every older format. */
  private static IntegrityChecker.Result examine(MongoDatabase records, FileChecks files)
      throws InterruptedException {
    try {
      return new IntegrityChecker(records, files, Clock.systemUTC()).run();
    } catch (RuntimeException e) {
      int format = Database.formatOf(records).orElse(Database.FORMAT);
      throw e instanceof MongoException || format == Database.FORMAT
          ? e
          : StartRefused.because("operator.check.older_format", format);
    }
  }

  private static int print(IntegrityChecker.Result result, Texts texts) {
    result.flaws().forEach(flaw -> System.out.println(flaw.inWords(texts)));
    System.out.println(
        texts.format(
            "check.summary", List.of(result.read(), result.underWay(), result.flaws().size())));
    if (result.flaws().isEmpty()) {
      return 0;
    }
    if (!result.complete()) {
      System.out.println(texts.get("check.stopped"));
    }
    System.out.println(texts.get("check.advice"));
    return 1;
  }

  /** An empty database breaks no rule, and a mistyped setting must not pass for a sound shop. */
  private static StartRefused noShop(StoreSettings settings) {
    return StartRefused.because("operator.check.no_shop", settings);
  }
}
