package dev.latchkey.server.sales.storefront;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.Pictures;
import dev.latchkey.server.platform.markdown.Markdown;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.services.files.FileId;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

/** A second server, whose worker is not running, is asked for pictures that it does not know. */
@QuarkusTest
class UnknownPictureTest extends StorefrontFixture {
  @Inject StorefrontRepository stored;
  @Inject Markdown markdown;
  @Inject Database database;

  @Test
  void aMalformedIdAsksNoDatabase() {
    Storefront other = new Storefront(stored, markdown, database, world.clock);
    upload(1);

    assertThat(other.picture("nonsense")).isEmpty();

    assertThat(other.branding().logo()).isNull();
    http.get("/pictures/nonsense").expect(404);
  }

  @Test
  void missesAtOneMomentShareOneLook() {
    Clock stopped = Clock.fixed(world.clock.instant(), ZoneOffset.UTC);
    Storefront other = new Storefront(stored, markdown, database, stopped);

    assertThat(other.picture(upload(1))).isPresent();
    assertThat(other.picture(upload(2))).isEmpty();
  }

  @Test
  void aLaterMissLooksAgain() {
    Storefront other = new Storefront(stored, markdown, database, world.clock);
    assertThat(other.picture(FileId.random().value())).isEmpty();
    String id = upload(1);

    world.clock.advance(Duration.ofMillis(250));

    assertThat(other.picture(id)).isPresent();
  }

  private String upload(int width) {
    return Pictures.upload(admin, API + "/logo", Pictures.png(width)).expect(200).text("id");
  }
}
