package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.installer.CrashBook.Goods;
import dev.latchkey.installer.CrashBook.Sale;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Reply;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.awaitility.core.ConditionFactory;

/** Holds what the servers, the gateway and the mailbox have against what was acknowledged. */
final class CrashAudit {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final CrashServers servers;
  private final Sandbox sandbox;
  private final CrashBook book;

  CrashAudit(CrashServers servers, Sandbox sandbox, CrashBook book) {
    this.servers = servers;
    this.sandbox = sandbox;
    this.book = book;
  }

  /** As staff would, from the gateway's books. The server allows it after a minute. */
  void settleRefundsInDoubt() {
    book.refunds.forEach(
        (sale, refund) -> {
          if (!refund.acknowledged()) {
            String path = "/api/v1/admin/orders/" + sale.order() + "/refunds/" + refund.key();
            Map<String, Boolean> found =
                Map.of("made", sandbox.gateway().refunded(sale.reference()).signum() > 0);
            eventually()
                .until(
                    () -> {
                      servers.call(server -> server.admin().post(path, found));
                      return !orderOf(sale.order()).text("order/refunds/0/state").equals("unknown");
                    });
          }
        });
  }

  /**
   * Waits for each sale's and each refund's mail, and returns how many came twice. Up to {@code
   * mayWait} may still be queued under the 45-second lease of a server that died.
   */
  int awaitMail(int mayWait) {
    List<String> wanted = new ArrayList<>();
    book.sales.forEach(sale -> wanted.add("order-" + sale.order()));
    book.refunds.keySet().forEach(sale -> wanted.addAll(refundMails(sale)));
    eventually()
        .untilAsserted(
            () -> {
              List<String> leased =
                  list(servers.get("/api/v1/admin/mails").json()).stream()
                      .filter(mail -> mail.path("attempts").asInt() > 0)
                      .map(mail -> mail.path("id").asText())
                      .toList();
              Set<String> missing = new HashSet<>(wanted);
              received().forEach(missing::remove);
              assertThat(missing).hasSizeLessThanOrEqualTo(mayWait).isSubsetOf(leased);
            });
    List<String> received = received();
    assertThat(received).as("mail without a sale").isSubsetOf(Set.copyOf(wanted));
    return received.size() - Set.copyOf(received).size();
  }

  /** The id of the one mail that a refund has once it is made. */
  private List<String> refundMails(Sale sale) {
    int made = orderOf(sale.order()).text("order/refunds/0/state").equals("made") ? 1 : 0;
    return eventually()
        .until(
            () ->
                orderOf(sale.order()).json().path("mails").findValuesAsText("id").stream()
                    .filter(id -> id.startsWith("news-"))
                    .toList(),
            ids -> ids.size() == made);
  }

  /** Returns the summary of {@code latchkey check}, once it finds no work left. */
  String check() {
    return eventually()
        .until(this::checkOnce, summary -> summary.contains("still being handled: 0."));
  }

  /** Work may be under way. */
  String checkOnce() throws IOException, InterruptedException {
    try (Program check = servers.check("en")) {
      assertThat(check.awaitExit()).as(check.output()).isZero();
      assertThat(check.output()).contains("Problems: 0.");
      return check.output().strip();
    }
  }

  void compareWithTheBook() {
    Map<String, Long> packCredits = new HashMap<>();
    Map<Sale, Integer> unitsKept = new HashMap<>();
    for (Sale sale : book.sales) {
      BigDecimal refunded = compareMoney(sale);
      boolean inFull = refunded.compareTo(sale.total()) == 0;
      unitsKept.put(
          sale,
          sale.goods().quantity() - refunded.divideToIntegralValue(sale.unitPrice()).intValue());
      switch (sale.goods()) {
        case LICENSE -> compareLicense(sale, inFull);
        case PLAN -> comparePlan(sale, inFull);
        case JOB -> compareJob(sale, inFull);
        // A credit costs one yuan.
        case PACK ->
            packCredits.merge(sale.boughtFor(), CrashBook.PACK - refunded.longValue(), Long::sum);
        case TEAM, YEARLY, RENEWAL, SEAT -> {}
      }
    }
    new CrashDealAudit(servers, book, unitsKept).compare();
    book.redemptions.forEach(
        each -> packCredits.merge(each.account(), (long) CrashBook.PACK, Long::sum));
    book.accounts.forEach(account -> compareWallet(account, packCredits.getOrDefault(account, 0L)));
    assertThat(book.claimedJobs).doesNotHaveDuplicates();
  }

  /** Returns what the server counts as refunded. */
  private BigDecimal compareMoney(Sale sale) {
    Reply order = orderOf(sale.order());
    BigDecimal atGateway = sandbox.gateway().refunded(sale.reference());
    CrashBook.Refund asked = book.refunds.get(sale);
    assertThat(order.json().at("/order/payments")).as(order.body()).hasSize(1);
    assertThat(order.json().at("/order/refunds")).as(order.body()).hasSize(asked == null ? 0 : 1);
    if (asked == null) {
      assertThat(atGateway).as(order.body()).isZero();
      return BigDecimal.ZERO;
    }
    String state = order.text("order/refunds/0/state");
    if (asked.acknowledged()) {
      assertThat(state).as(order.body()).isEqualTo("made");
    }
    BigDecimal made = state.equals("made") ? asked.amount() : BigDecimal.ZERO;
    assertThat(atGateway)
        .as(order.body())
        .isBetween(made, state.equals("unknown") ? asked.amount() : made);
    return made;
  }

  private void compareLicense(Sale sale, boolean refunded) {
    Reply license = licenseOf(sale);
    List<String> devices = license.json().path("devices").findValuesAsText("name");
    List<String> acknowledged =
        book.activations.stream()
            .filter(activation -> activation.order().equals(sale.order()))
            .map(CrashBook.Activation::device)
            .toList();
    assertThat(license.text("state")).as(license.body()).isEqualTo(refunded ? "revoked" : "active");
    assertThat(devices).as(license.body()).hasSizeLessThanOrEqualTo(CrashBook.SEATS);
    assertThat(acknowledged).as(license.body()).isSubsetOf(devices);
    // An activation that was cut off is refused when it comes again after a refund.
    if (!refunded) {
      assertThat(devices).as(license.body()).hasSameSizeAs(acknowledged);
    }
  }

  private void comparePlan(Sale sale, boolean refunded) {
    Reply license = licenseOf(sale);
    long days =
        LocalDate.parse(license.text("validThrough")).toEpochDay()
            - LocalDate.now(ZoneOffset.UTC).toEpochDay();
    assertThat(days).as(license.body()).isBetween(refunded ? -2L : 26L, refunded ? 1L : 32L);
  }

  private void compareJob(Sale sale, boolean refunded) {
    String path = "/api/v1/orders/" + sale.order() + "/job";
    Reply job = servers.call(server -> server.http().bearer(sale.token()).get(path));
    assertThat(job.outcome()).as(job.body()).isEqualTo(refunded ? "409 order_refunded" : "200");
    if (!refunded) {
      assertThat(job.text("run")).as(job.body()).isEqualTo("1");
      // A claim whose answer was cut off is not in the book.
      assertThat(job.text("status"))
          .as(job.body())
          .isIn("processing", book.claimedJobs.contains(job.text("id")) ? "processing" : "paid");
    }
  }

  private void compareWallet(String account, long packCredits) {
    List<CrashBook.Spend> spends =
        book.spends.stream().filter(spend -> spend.account().equals(account)).toList();
    List<JsonNode> ledger = new ArrayList<>();
    for (int page = 1, more = 1; more > 0; page++) {
      JsonNode statement =
          servers.get("/api/v1/admin/accounts/" + account + "/ledger?page=" + page).json();
      ledger.addAll(list(statement.path("entries")));
      more = statement.path("more").asInt();
    }
    assertThat(sources(ledger, "use"))
        .as("spends of " + account)
        .containsExactlyInAnyOrderElementsOf(spends.stream().map(CrashBook.Spend::key).toList());
    assertThat(sources(ledger, "purchase"))
        .as("packs of " + account)
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    book.sales.stream()
                        .filter(
                            sale -> sale.goods() == Goods.PACK && sale.boughtFor().equals(account))
                        .map(Sale::order),
                    book.redemptions.stream()
                        .filter(each -> each.account().equals(account))
                        .map(CrashBook.Redemption::order))
                .toList());
    assertThat(
            servers
                .get("/api/v1/accounts/" + account + "/wallets/pages")
                .json()
                .path("balance")
                .asLong())
        .as("balance of " + account)
        .isEqualTo(
            CrashBook.OPENING_BALANCE
                + packCredits
                - spends.stream().mapToLong(CrashBook.Spend::amount).sum());
  }

  private Reply orderOf(String order) {
    return servers.get("/api/v1/admin/orders/" + order);
  }

  private Reply licenseOf(Sale sale) {
    return servers.get("/api/v1/admin/licenses/L" + sale.order());
  }

  /** The ids of the mails in the box, which are the start of their Message-ID. */
  private List<String> received() {
    List<String> ids = new ArrayList<>();
    for (MimeMessage mail : sandbox.mail()) {
      try {
        ids.add(mail.getMessageID().replaceAll("^<|@.*", ""));
      } catch (MessagingException e) {
        throw new AssertionError(e);
      }
    }
    return ids;
  }

  private static List<String> sources(List<JsonNode> ledger, String kind) {
    return ledger.stream()
        .filter(entry -> entry.path("kind").asText().equals(kind))
        .map(entry -> entry.path("source").asText())
        .toList();
  }

  private static List<JsonNode> list(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false).toList();
  }

  private static ConditionFactory eventually() {
    return await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(500))
        .atMost(PATIENCE);
  }
}
