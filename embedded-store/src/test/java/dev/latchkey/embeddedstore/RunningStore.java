package dev.latchkey.embeddedstore;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a new store in this process, and a driver connected to it. */
abstract class RunningStore {
  @TempDir Path folder;
  MongoDatabase database;
  MongoCollection<Document> orders;
  private EmbeddedStore store;
  private StoreClient client;

  @BeforeEach
  void start() throws EmbeddedStoreException {
    store = EmbeddedStore.open(folder);
    client = new StoreClient(store.address());
    database = client.database();
    orders = client.orders();
  }

  @AfterEach
  void stop() {
    client.close();
    store.close();
  }

  void restart() throws EmbeddedStoreException {
    stop();
    start();
  }

  List<String> ids(Bson filter) {
    return orders.find(filter).map(order -> order.getString("_id")).into(new ArrayList<>());
  }

  static Document order(String id) {
    return new Document("_id", id);
  }

  static <T> List<T> together(List<Callable<T>> tasks) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(16);
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(tasks)) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdownNow();
    }
  }
}
