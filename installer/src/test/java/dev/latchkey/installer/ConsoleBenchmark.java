package dev.latchkey.installer;

import com.mongodb.MongoClientSettings;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.latchkey.embeddedstore.EmbeddedStore;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import dev.latchkey.testing.Prerequisite;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Prints the console's figures of docs/internals/performance.md. */
public final class ConsoleBenchmark {
  private static final int LARGE = 100_000;
  private static final int SMALL = 10_000;

  private final Path folder;
  private final Sandbox sandbox;
  private final int port;
  private final Map<String, String> settings;

  private ConsoleBenchmark(Path folder, Sandbox sandbox, int port, String mongodb) {
    this.folder = folder;
    this.sandbox = sandbox;
    this.port = port;
    settings = Server.settingsFor(sandbox);
    settings.put("MONGODB_URI", mongodb);
    settings.put("LATCHKEY_DATA", folder.toString());
    settings.put("LATCHKEY_RATE_LIMIT", "off");
    settings.put("JAVA_OPTS", "-Xmx256m");
  }

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("latchkey-benchmark");
    int port = Machine.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    try (Sandbox sandbox = Sandbox.start(new Sandbox.Options(0, root, "finder"))) {
      if (Prerequisite.MONGOD.isMet()) {
        try (Mongod mongod = new Mongod(folder.resolve("mongod"))) {
          String uri = mongod.uri("latchkey");
          new ConsoleBenchmark(folder.resolve("large"), sandbox, port, uri).onMongodb(uri);
        }
      } else {
        System.out.println("MongoDB is left out. " + Prerequisite.MONGOD.advice());
      }
      new ConsoleBenchmark(folder.resolve("small"), sandbox, port, "").onTheEmbeddedStore();
    } finally {
      Machine.deleteTree(folder);
    }
  }

  private void onMongodb(String uri) throws IOException {
    FirstSale sale = sellOnce();
    try (MongoClient client = MongoClients.create(uri)) {
      fill(new SalesHistory(client.getDatabase("latchkey"), sale.orderNo()), LARGE);
    }
    measure("MongoDB", sale, LARGE);
  }

  private void onTheEmbeddedStore() throws IOException, EmbeddedStoreException {
    FirstSale sale = sellOnce();
    inEmbeddedStore(sale, history -> fill(history, SMALL));
    measure("The embedded store", sale, SMALL);
    inEmbeddedStore(sale, history -> history.addOrders(SMALL - 1, LARGE - 1));
    try (Server server = start()) {
      new ConsoleTimings(server.admin()).export(LARGE);
    }
  }

  /** The real sale makes up the number. */
  private static void fill(SalesHistory history, int orders) {
    history.addOrders(0, orders - 1);
    history.addTheRest(orders - 1);
  }

  private void measure(String store, FirstSale sale, int orders) throws IOException {
    System.out.printf("%n%s, %,d orders: medians%n", store, orders);
    Server server = start();
    try (server) {
      ConsoleTimings timings = new ConsoleTimings(sale.owner());
      timings.searches(orders / 2, sale.code());
      timings.pages(orders / 2);
      timings.figures();
      timings.export(orders);
      new ConsoleTimings(server.admin()).batch("pro");
    }
  }

  private void inEmbeddedStore(FirstSale sale, Consumer<SalesHistory> change)
      throws EmbeddedStoreException {
    try (EmbeddedStore store = EmbeddedStore.open(folder.resolve("store"));
        MongoClient client =
            MongoClients.create(
                MongoClientSettings.builder().applyConnectionString(store.address()).build())) {
      change.accept(new SalesHistory(client.getDatabase("latchkey"), sale.orderNo()));
    }
  }

  private FirstSale sellOnce() throws IOException {
    try (Server server = start()) {
      return FirstSale.make(server, sandbox);
    }
  }

  private Server start() throws IOException {
    return Server.start("serve", folder, port, settings);
  }
}
