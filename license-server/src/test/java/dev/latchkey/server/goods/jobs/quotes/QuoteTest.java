package dev.latchkey.server.goods.jobs.quotes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.goods.jobs.documents.Docx;
import dev.latchkey.server.goods.jobs.documents.ExtractedText;
import dev.latchkey.server.harness.JobTest;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class QuoteTest extends JobTest {
  @Inject Database database;
  @Inject LargeDocumentLock documentLock;

  @ParameterizedTest
  @CsvSource({"100, 50.00, true", "2500, 50.00, false", "2501, 52.00, false", "3200, 64.00, false"})
  void theReadyCatalogChargesForStartedUnitsWithAMinimum(int words, String price, boolean minimum) {
    admin.post("/api/v1/admin/catalogs/essays", Map.of("app", "essays")).expect(200);
    productId = "essay-check";

    Reply quote = quote("word ".repeat(words)).expect(201);

    assertThat(quote.json().path("words").asInt()).isEqualTo(words);
    assertThat(quote.text("price/amount")).isEqualTo(price);
    assertThat(quote.json().path("minimumApplied").asBoolean()).isEqualTo(minimum);
    assertThat(tryToOrder(quote.text("id")).text("price/amount")).isEqualTo(price);
  }

  @Test
  void theWorkerGetsExactlyTheBilledTextAtThePriceThatWasQuoted() throws Exception {
    String body = "私密 essay ".repeat(1_000).strip();
    byte[] file =
        Docx.of(Docx.paragraph(body) + Docx.paragraph("6. References") + Docx.paragraph("Li, W."));
    Reply quote =
        http.upload("/api/v1/quotes", Map.of("productId", productId), "essay.docx", file)
            .expect(201);
    price("9.00");
    Placed order = order(quote.text("id"));
    pay(order.no());

    Reply claimed = claim().expect(200);

    assertThat(quote.json().path("references").toString())
        .isEqualTo("{\"heading\":\"6. References\",\"line\":2,\"words\":4}");
    assertThat(read(order).text("price/amount")).isEqualTo("60.00");
    assertThat(claimed.text("text")).isEqualTo(body);
    assertThat(
            HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(body.getBytes(UTF_8))))
        .isEqualTo(claimed.text("sha256"))
        .isEqualTo(quote.text("sha256"));
    assertThat(quote.body() + storedText(quote).orElseThrow().toJson()).doesNotContain("私密");
  }

  @Test
  void theWholeTextIsAnotherQuote() {
    Reply first = quote("One two.\nReferences\nThree");

    Reply whole = http.post("/api/v1/quotes/" + first.text("id") + "/whole", "{}").expect(201);

    assertThat(whole.text("words")).isEqualTo("4");
    assertThat(whole.text("sha256")).isNotEqualTo(first.text("sha256"));
    assertThat(http.get("/api/v1/quotes/" + first.text("id")).body()).isEqualTo(first.body());
    pay(order(whole.text("id")).no());
    assertThat(claim().text("text")).endsWith("Three");
  }

  @Test
  void anUnpaidQuoteExpiresAndLosesItsTextAndALatePaymentGoesToStaff() {
    Reply abandoned = quote("Never paid");
    Placed late = order(abandoned.text("id"));
    Reply lastMinute = quote("Just in time");
    world.clock.advance(Duration.ofHours(24).minusMinutes(2));
    Placed inTime = order(lastMinute.text("id"));

    world.clock.advance(Duration.ofMinutes(10));
    eventually().until(() -> storedText(abandoned).isEmpty());
    assertThat(http.get("/api/v1/quotes/" + lastMinute.text("id")).text("status"))
        .as("not expired, for it is about to be paid")
        .isEqualTo("paying");
    assertThat(tryToOrder(lastMinute.text("id")).outcome()).isEqualTo("409 quote_closed");
    pay(late.no()).expect(200);
    pay(inTime.no()).expect(200);

    assertThat(http.get("/api/v1/quotes/" + abandoned.text("id")).text("status"))
        .isEqualTo("expired");
    assertThat(tryToOrder(abandoned.text("id")).outcome()).isEqualTo("409 quote_closed");
    assertThat(jobOf(late).text("failure") + jobOf(late).text("needsAttention"))
        .isEqualTo("text_gonetrue");
    assertThat(
            admin
                .post("/api/v1/admin/jobs/" + jobOf(late).text("id") + "/run-again", "{}")
                .text("detail"))
        .contains("Refund");
    assertThat(claim().text("text")).isEqualTo("Just in time");
  }

  @Test
  void aJobIsNeverSoldWithoutItsOwnQuote() {
    String id = quote("Some words").text("id");

    assertThat(http.post("/api/v1/orders", purchase()).text("detail")).contains("quoteId");
    assertThat(tryToOrder("Qnone").outcome()).isEqualTo("404 quote_unknown");
    productId = product("{\"seats\": 1}");
    assertThat(tryToOrder(id).text("detail")).contains("without a quote");
    assertThat(quote("Some words").text("detail")).contains("without a quote");
    price("0.01");
    assertThat(tryToOrder(id).text("detail")).contains("another product");
  }

  @Test
  void fiveMegabytesAreTakenAndOneByteMoreIsNot() {
    String largest = "abc ".repeat(ExtractedText.MAX_FILE_BYTES / 4);

    assertThat(quote(largest).text("words")).isEqualTo("1310720");
    assertThat(quote(largest + "d").text("detail")).contains("over 5 MB");
    assertThat(quote("%PDF-1.4").outcome()).isEqualTo("400 document_unreadable");
    assertThat(
            http.send("POST", "/api/v1/quotes", "multipart/form-data; boundary=x", "junk").status())
        .isEqualTo(400);
  }

  @Test
  void aBodyOfUndeclaredLengthHasTheSameLimitsAndTheSameAdvice() {
    assertThat(streamed(ExtractedText.MAX_FILE_BYTES).expect(201).text("words"))
        .isEqualTo("1310720");

    for (int megabytes : List.of(6, 8)) {
      Reply refused = streamed(megabytes << 20);
      assertThat(refused.expect(413).body()).contains("request_too_large", "over 5 MB");
    }
    Reply json = http.stream("/api/v1/orders", "{\"email\": \"" + "a".repeat(70_000) + "\"}");
    assertThat(json.outcome()).isEqualTo("413 request_too_large");
  }

  @Test
  void whileALongDocumentIsReadEssaysAreQuotedAndAPaidJobWaitsItsTurn() throws Exception {
    paidJob("Paid for");

    CompletableFuture<Reply> claimed =
        documentLock.forLongDocument(
            () -> {
              CompletableFuture<Reply> waiting = CompletableFuture.supplyAsync(this::claim);
              quote("An essay").expect(201);
              assertThat(quote("book ".repeat(300_000)).outcome()).isEqualTo("429 rate_limited");
              return waiting;
            });

    assertThat(claimed.get().text("text")).isEqualTo("Paid for");
  }

  @Test
  void anAddressRunsOutOfLongQuotesBeforeTheShopDoes() {
    String book = "book ".repeat(41_000);
    http = http.with("X-Forwarded-For", "198.51.100.42");
    useUp(Limit.LONG_QUOTES_PER_ADDRESS, "198.51.100.42");
    quote(book).expect(429);
    quote("An essay").expect(201);

    http = stranger();
    quote(book).expect(201);
  }

  private Reply streamed(int fileBytes) {
    String form =
        """
        --x\r
        Content-Disposition: form-data; name="productId"\r
        \r
        %s\r
        --x\r
        Content-Disposition: form-data; name="file"; filename="essay.txt"\r
        \r
        %s\r
        --x--\r
        """
            .formatted(productId, "abc ".repeat(fileBytes / 4));
    return http.stream("/api/v1/quotes", "multipart/form-data; boundary=x", form);
  }

  private Optional<Document> storedText(Reply quote) {
    return Database.byId(database.collection("quote_texts", Document.class), quote.text("id"));
  }
}
