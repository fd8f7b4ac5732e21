package dev.latchkey.server.platform.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.StartRefused;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FormatTest extends ServerTest {
  @Inject MongoClient client;
  @Inject StoreSettings settings;
  @Inject Database database;

  @Test
  void aDatabaseOfALaterReleaseIsRefused() {
    MongoCollection<Database.Format> meta = database.meta(Database.Format.class);
    meta.updateOne(Filters.eq("_id", "format"), Updates.inc("version", 1));
    try {
      assertThatThrownBy(() -> new Database(client, settings))
          .isInstanceOf(StartRefused.class)
          .hasMessageContaining("upgrade Latchkey");
    } finally {
      meta.updateOne(Filters.eq("_id", "format"), Updates.inc("version", -1));
    }
  }
}
