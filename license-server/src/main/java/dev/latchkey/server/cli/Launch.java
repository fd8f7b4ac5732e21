package dev.latchkey.server.cli;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoException;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.StoreFailure;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.platform.work.WorkerRegistry;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Boots Quarkus for a command, and says in one line why if it cannot. */
public final class Launch implements QuarkusApplication {
  // Quarkus builds its beans itself; this is the only way to hand them what main decided.
  private static @Nullable Command current;

  static void serve(Command.Server command) {
    Site site = Site.from(command.environment());
    requireFreePort(site);
    System.setProperty("quarkus.http.host", site.host());
    System.setProperty("quarkus.http.port", Integer.toString(site.port()));
    prepare(command);
    Quarkus.run(Launch.class, (status, failure) -> report(failure, refused -> refused));
  }

  /** Returns the exit status. */
  static int runImport(Import command) {
    System.setProperty("quarkus.http.host-enabled", "false");
    System.setProperty(WorkerRegistry.SWITCH, "false");
    System.setProperty(Database.MIGRATE, Boolean.toString(!command.options().dryRun()));
    prepare(command);
    AtomicInteger exit = new AtomicInteger(1);
    Quarkus.run(
        Launch.class,
        (status, failure) -> {
          report(failure, Import::explain);
          exit.set(status);
        });
    return exit.get();
  }

  /**
   * For a command without Quarkus: nothing sets the levels, and the store's libraries log whole
   * documents.
   */
  static void silenceLibraries() {
    Logger.getLogger("").setLevel(Level.OFF);
  }

  private static void prepare(Command command) {
    current = command;
    // Quarkus would read .env from this folder too, as a properties file, and fail on a backslash.
    // Relative paths are not affected: the JVM has fixed its working folder already.
    System.setProperty("user.dir", System.getProperty("java.home"));
    System.setProperty(
        "quarkus.http.body.uploads-directory",
        command.environment().dataFolder().resolve("uploads").toString().replace("$", "\\$"));
  }

  static Command command() {
    return requireNonNull(current, "The server starts through Main");
  }

  @Override
  public int run(String... arguments) throws IOException {
    return command().run();
  }

  private static void report(@Nullable Throwable failure, UnaryOperator<StartRefused> explain) {
    if (failure != null) {
      refusalIn(failure)
          .map(explain)
          .ifPresentOrElse(
              refused -> System.err.println(refused.getMessage()), failure::printStackTrace);
      System.exit(1);
    }
  }

  private static Optional<StartRefused> refusalIn(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof StartRefused refused) {
        return Optional.of(refused);
      }
      if (cause instanceof MongoException) {
        return Optional.of(
            StoreFailure.explain(cause, StoreSettings.from(command().environment())));
      }
    }
    return Optional.empty();
  }

  /** Quarkus binds last, after the workers have begun to send mail and ask gateways. */
  private static void requireFreePort(Site site) {
    try {
      new ServerSocket(site.port(), 1, InetAddress.getByName(site.host())).close();
    } catch (UnknownHostException e) {
      throw StartRefused.because("operator.serve.unknown_host", site.host());
    } catch (IOException e) {
      String address = site.host() + ":" + site.port() + " (" + e.getMessage() + ")";
      throw StartRefused.because("operator.serve.cannot_listen", address);
    }
  }
}
