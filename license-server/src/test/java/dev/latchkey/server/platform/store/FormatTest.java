package dev.latchkey.server.platform.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.StartRefused;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FormatTest extends ServerTest {
  @Inject StoreSettings settings;
  @Inject Database database;
  @Inject StoreConnection connection;

  @Test
  void aDatabaseOfALaterReleaseIsRefused() {
    MongoCollection<Database.Format> meta = database.meta(Database.Format.class);
    meta.updateOne(Filters.eq("_id", "format"), Updates.inc("version", 1));
    try {
      assertThatThrownBy(
              () -> new Database(connection.client(), settings, connection, world.clock, true))
          .isInstanceOf(StartRefused.class)
          .hasMessageContaining("upgrade Latchkey");
      // A server that is already running leaves the proxy's pool.
      assertThat(readiness()).isEqualTo(503);
    } finally {
      meta.updateOne(Filters.eq("_id", "format"), Updates.inc("version", -1));
    }
    assertThat(readiness()).isEqualTo(200);
  }

  private int readiness() {
    world.clock.advance(Duration.ofSeconds(2));
    return http.get("/q/health/ready").status();
  }
}
