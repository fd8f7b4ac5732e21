package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MONGOD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.Slow;
import java.net.URI;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two packaged servers, with a data folder each, on one MongoDB. */
@Slow
@Needs(MONGOD)
class TwoServersIT {
  private static final String PRODUCTS = "/api/v1/admin/products";

  @TempDir Path folder;

  @Test
  void shareSessionsAndLimitsOnGuessing() throws Exception {
    int port = Machine.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    try (Mongod mongod = new Mongod(folder.resolve("mongod"));
        Sandbox sandbox = Sandbox.start(new Sandbox.Options(0, root, "finder"))) {
      Map<String, String> settings = Server.settingsFor(sandbox);
      settings.put("MONGODB_URI", mongod.uri("shop"));
      settings.put("LATCHKEY_MASTER_KEY", Base64.getEncoder().encodeToString(new byte[32]));
      settings.put("PUBLIC_BASE_URL", root.toString());
      try (Server one = Server.start("serve", folder.resolve("one"), port, settings)) {
        FirstSale sale = FirstSale.make(one, sandbox);
        for (int i = 0; i < 10; i++) {
          one.http().bearer("guess" + i).get(PRODUCTS).expect(401);
        }

        // It starts with nothing in memory, as after a restart.
        try (Server two =
            Server.start("serve", folder.resolve("two"), Machine.freePort(), settings)) {
          two.admin().get(PRODUCTS).expect(429);
          new Http(two.http().root(), sale.owner().headers()).get(PRODUCTS).expect(200);

          List<Server> both = List.of(one, two);
          Random random = new Random(7);
          assertThat(
                  race(
                      both,
                      server ->
                          server.call(
                              "activate",
                              "finder",
                              ActivationCode.generate(null, random).text(),
                              "pc")))
              .containsExactlyElementsOf(allowing(10, 404));
          for (Server server : both) {
            server.call("activate", "finder", sale.code(), "pc").expect(429);
            server.call("validate", "finder", sale.code(), SalesHistory.DEVICE).expect(200);
          }
          assertThat(race(both, TwoServersIT::signInWrongly))
              .containsExactlyElementsOf(allowing(10, 401));
        }
      }
    }
  }

  private static Reply signInWrongly(Server server) {
    return server
        .http()
        .with("X-CSRF-Token", "none")
        .post("/console/sign-in", Map.of("email", "owner@example.com", "password", "a guess"));
  }

  /** The statuses of 24 requests at once, in order of size. */
  private static List<Integer> race(List<Server> servers, Function<Server, Reply> request)
      throws Exception {
    return Machine.race(24, i -> request.apply(servers.get(i % 2)).status()).stream()
        .sorted()
        .toList();
  }

  private static List<Integer> allowing(int count, int status) {
    return IntStream.range(0, 24).mapToObj(i -> i < count ? status : 429).toList();
  }
}
