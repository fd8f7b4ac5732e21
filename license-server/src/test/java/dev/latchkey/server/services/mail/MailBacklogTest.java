package dev.latchkey.server.services.mail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.Received;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Slow;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What goes out first when the mail server is back. */
@QuarkusTest
@Lengthy
class MailBacklogTest extends ServerTest {
  @Inject Outbox outbox;
  @Inject Database database;

  @Test
  void awaitedMailGoesFirstAndAnExpiredCodeIsDropped() throws IOException {
    stall();
    String expired = queue("sign-in-expired", "a");
    queue("news-old", "b");
    queue("order-earlier", "c");
    world.clock.advance(Duration.ofMinutes(15));
    queue("order-new", "d");
    queue("recovery-new", "e");
    queue("sign-in-new", "f");

    world.smtp.recover();

    assertThat(subjects(5))
        .containsExactly("sign-in-new", "recovery-new", "order-new", "order-earlier", "news-old");
    assertThat(outbox.about(List.of(expired)))
        .extracting(Mail::state)
        .containsExactly(Mail.State.WITHDRAWN);
    assertThat(world.log()).contains(expired + " was dropped");
  }

  @Test
  void oneReadersMailsKeepTheirOrder() throws IOException {
    stall();
    for (String name : List.of("order-paid", "news-refund", "job-done")) {
      queue(name, "a");
      world.clock.advance(Duration.ofSeconds(1));
    }

    world.smtp.recover();

    assertThat(subjects(3)).containsExactly("order-paid", "news-refund", "job-done");
  }

  @Test
  void aCodeThatAnEarlierRunQueuedGoesFirstToo() throws IOException {
    stall();
    String news = queue("news-old", "a");
    Mail like = outbox.about(List.of(news)).get(0);
    database
        .collection("mails", Mail.class)
        .insertOne(
            new Mail(
                "sign-in-" + UUID.randomUUID(),
                like.topic(),
                like.to(),
                "sign-in-left",
                like.content(),
                Mail.State.QUEUED,
                like.createdAt().plusSeconds(1),
                like.dueAt().plusSeconds(1),
                0,
                null));
    world.clock.advance(Duration.ofMinutes(1));

    world.smtp.recover();

    assertThat(subjects(2)).containsExactly("sign-in-left", "news-old");
  }

  @Test
  @Slow
  void aSignInCodePassesElevenHundredPurchases() throws IOException {
    stall();
    IntStream.range(0, 1_100).parallel().forEach(i -> queue("order-" + i, "n" + i));
    http.post("/api/v1/sign-in/code", Map.of("email", "late." + email)).expect(200);

    world.smtp.recover();

    assertThat(subjects(1_101)).doesNotHaveDuplicates().first().asString().contains("sign-in");
  }

  /** Returns once the sender is stuck on a mail. */
  private void stall() {
    world.smtp.fallSilent();
    outbox.enqueue(
        "news-" + UUID.randomUUID(),
        email,
        new Email("stuck@example.com"),
        new MailContent("Stuck", "text", "html"));
    eventually().until(() -> world.smtp.ignoredConnections() > 0);
  }

  /** Returns the id, which is also the topic. */
  private String queue(String subject, String reader) {
    String id = subject + "-" + UUID.randomUUID();
    outbox.enqueue(
        id, id, new Email(reader + "." + email), new MailContent(subject, "text", "html"));
    return id;
  }

  private List<String> subjects(int count) {
    return eventually()
        .until(
            () ->
                world.mail().stream()
                    .filter(mail -> mail.to().endsWith("." + email))
                    .map(Received::subject)
                    .toList(),
            found -> found.size() >= count);
  }
}
