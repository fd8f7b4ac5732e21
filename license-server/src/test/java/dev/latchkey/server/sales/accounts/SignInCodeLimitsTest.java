package dev.latchkey.server.sales.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SignInCodeLimitsTest extends ServerTest {
  @Test
  void oneStrangerCannotUseUpTheUsualCodes() {
    Http stranger = stranger();
    IntStream.range(0, 10).forEach(i -> ask(stranger));
    assertThat(codes(4)).extracting(String::length).containsExactlyInAnyOrder(8, 8, 8, 16);

    signInByMail(http).get("/api/v1/accounts/me/wallets").expect(200);
  }

  @Test
  void manyStrangersNeitherFloodAMailboxNorLockItsOwnerOut() {
    List<String> theirs = IntStream.range(0, 20).mapToObj(i -> ask(stranger())).toList();
    IntStream.range(0, 6).forEach(i -> enter(theirs.get(18), "0" + i).expect(401));

    String challenge = ask(http);
    String shared = longCodes(6).get(0);
    enter(challenge, shared).expect(200);

    assertThat(enter(theirs.get(19), shared).status()).as("a second use").isEqualTo(401);
    assertThat(codes(6)).extracting(String::length).containsExactlyInAnyOrder(8, 8, 8, 8, 8, 16);
  }

  @Test
  void aSharedCodeIsReplacedOnceItIsOld() {
    IntStream.range(0, 4).forEach(i -> ask(http));
    String old = longCodes(4).get(0);
    world.clock.advance(OneTimeCodeService.LIFETIME);

    String challenge = ask(http);

    enter(challenge, old).expect(401);
    enter(challenge, longCodes(5).get(1)).expect(200);
  }

  @Test
  void aSharedCodeThatCouldNotBeTextedIsSentAtTheNextRequest() throws IOException {
    List<String> texted = new CopyOnWriteArrayList<>();
    AtomicInteger status = new AtomicInteger(204);
    HttpServer endpoint =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    endpoint.createContext(
        "/",
        exchange -> {
          texted.add(new ObjectMapper().readTree(exchange.getRequestBody()).get("code").asText());
          exchange.sendResponseHeaders(status.get(), -1);
          exchange.close();
        });
    endpoint.start();
    String url = "http://127.0.0.1:" + endpoint.getAddress().getPort();
    Supplier<Reply> ask = () -> http.post("/api/v1/sign-in/code", Map.of("phone", "13900139016"));
    try {
      admin.put("/api/v1/admin/settings/sms", Map.of("SMS_URL", url)).expect(200);
      IntStream.range(0, 3).forEach(i -> ask.get().expect(200));
      status.set(500);
      ask.get().expect(502);
      status.set(204);

      ask.get().expect(200);
      String challenge = ask.get().expect(200).text("challenge");

      assertThat(texted).extracting(String::length).containsExactly(8, 8, 8, 16, 16);
      enter(challenge, texted.get(4)).expect(200);
    } finally {
      admin.put("/api/v1/admin/settings/sms", "{}").expect(200);
      endpoint.stop(0);
    }
  }

  private String ask(Http asker) {
    return asker.post("/api/v1/sign-in/code", Map.of("email", email)).expect(200).text("challenge");
  }

  private Reply enter(String challenge, String code) {
    return http.post("/api/v1/sign-in", Map.of("challenge", challenge, "code", code));
  }

  private List<String> longCodes(int mails) {
    return codes(mails).stream().filter(code -> code.length() == 16).toList();
  }

  private List<String> codes(int mails) {
    return awaitMail(email, mails).stream()
        .flatMap(mail -> mail.text().lines())
        .filter(line -> line.matches("\\d{8,}"))
        .toList();
  }
}
