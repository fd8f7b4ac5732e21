package dev.latchkey.server.services.mail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.OneTimeCodeService;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AwaitedMailsTest {
  private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");

  private final AwaitedMails awaited = new AwaitedMails();

  @Test
  void codesGoFirstAndThenTheLatestPurchase() {
    add("order-yesterday", 86_400);
    add("order-earlier", 600);
    add("news-1", 0);
    add("order-now", 0);
    add("recovery-1", 5);
    add("sign-in-second", 1);
    add("sign-in-first", 2);

    assertThat(due())
        .containsExactly(
            "sign-in-second", "sign-in-first", "recovery-1", "order-now", "order-earlier");
  }

  @Test
  void aBurstOfOtherCodesHoldsUpNoLaterOne() {
    for (int i = 0; i < 1_200; i++) {
      add("sign-in-stranger" + i, 60);
    }
    Email buyer = new Email("buyer@example.com");
    awaited.add("sign-in-asked", buyer, NOW.minusSeconds(5), NOW.minusSeconds(5));
    awaited.add("sign-in-asked-again", buyer, NOW, NOW);

    assertThat(due()).startsWith("sign-in-asked", "sign-in-asked-again");
  }

  @Test
  void aFloodOfPurchasesCrowdsOutNoCode() {
    add("sign-in-1", 60);
    for (int i = 0; i < 1_100; i++) {
      add("order-" + i, 0);
    }
    assertThat(due()).startsWith("sign-in-1").hasSize(1_000);
  }

  @Test
  void aFailedMailIsRetriedEarlyOnceWhenAnotherIsAccepted() {
    Mail mail = mail("sign-in-1");
    awaited.failed(mail, NOW.plusSeconds(30), NOW);
    assertThat(due()).isEmpty();

    awaited.recovered();
    assertThat(awaited.poll(NOW)).contains(new AwaitedMails.Next(mail.id(), NOW.plusSeconds(30)));

    awaited.failed(mail, NOW.plusSeconds(30), NOW);
    assertThat(due()).isEmpty();
    awaited.recovered();
    assertThat(due()).isEmpty();
  }

  @Test
  void afterAFailureUntriedMailOrTheBacklogGetsATurn() {
    awaited.failed(mail("sign-in-1"), NOW, NOW);
    add("order-new", 0);
    assertThat(due()).containsExactly("order-new", "sign-in-1");

    awaited.failed(mail("sign-in-1"), NOW, NOW);
    assertThat(due()).as("the backlog's turn").isEmpty();
    assertThat(due()).containsExactly("sign-in-1");
  }

  @Test
  void aMailThatAnotherServerMayBeSendingIsNotRetriedEarly() {
    awaited.add("sign-in-1", new Email("a@example.com"), NOW, NOW.plusSeconds(45));
    awaited.recovered();
    assertThat(due()).isEmpty();
  }

  @Test
  void aSignInMailLivesAsLongAsItsCode() {
    assertThat(MailKind.SIGN_IN_LIFETIME).isEqualTo(OneTimeCodeService.LIFETIME);
  }

  private void add(String id, int secondsAgo) {
    Instant then = NOW.minusSeconds(secondsAgo);
    awaited.add(id, new Email(id + "@example.com"), then, then);
  }

  private static Mail mail(String id) {
    Email to = new Email(id + "@example.com");
    return new Mail(id, "", to, "", null, Mail.State.QUEUED, NOW, NOW, 9, null);
  }

  private List<String> due() {
    return Stream.generate(() -> awaited.poll(NOW))
        .takeWhile(Optional::isPresent)
        .map(next -> next.orElseThrow().id())
        .toList();
  }
}
