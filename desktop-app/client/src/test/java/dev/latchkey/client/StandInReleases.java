package dev.latchkey.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.UpdateClaims;
import java.io.IOException;
import java.net.URI;
import java.security.KeyPair;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;

/** The stand-in server's one release. Its fields let a test play a server that was stolen. */
public final class StandInReleases {
  public final KeyPair vendor = StandInKey.newPair();
  public final byte[] file = new byte[300_000];
  public final List<JsonObject> requests = new CopyOnWriteArrayList<>();
  public final List<String> ranges = new CopyOnWriteArrayList<>();

  /** Null while there is no release. */
  public volatile String version = "1.1.0";

  public volatile String name = "setup.zip";
  public volatile LocalDate date = LocalDate.of(2026, 3, 1);
  public volatile UpdateClaims.Uncovered uncovered;

  /** The file is sent up to here, and the connection then stays open and silent. */
  public volatile int stallAt = Integer.MAX_VALUE;

  volatile KeyPair signer = vendor;
  volatile String platform = Platform.current().orElseThrow().text();
  volatile byte[] served = file;
  volatile String page = "https://shop.example.com/download";
  volatile int bytesPerConnection = Integer.MAX_VALUE;
  volatile boolean knowsRanges = true;

  /** Older links are refused. */
  volatile int link;

  volatile StandInServer.Reply lastAnswer;

  StandInReleases() {
    new Random(3).nextBytes(file);
  }

  /** The lines that make an app version 1.0 of this vendor. */
  public String settings() {
    return "version=1.0\nreleaseKey=" + StandInKey.publicKeyOf(vendor).text() + "\n";
  }

  StandInServer.Reply answer(JsonObject request, StandInServer server) {
    requests.add(request);
    UpdateClaims claims =
        new UpdateClaims(
            "finder",
            version == null ? null : offer(server.address()),
            uncovered,
            null,
            URI.create(page),
            server.clock.instant(),
            request.text("nonce"));
    lastAnswer =
        StandInServer.Reply.of(
            200, new JsonBuilder().text("token", server.key.signer().sign(claims)));
    return lastAnswer;
  }

  void send(HttpExchange exchange) throws IOException {
    if (!exchange.getRequestURI().getPath().endsWith("/store")) {
      exchange.getResponseHeaders().add("Location", "store");
      exchange.sendResponseHeaders(
          exchange.getRequestURI().getPath().endsWith("/" + link) ? 302 : 403, -1);
      exchange.close();
      return;
    }
    String range = requireNonNullElse(exchange.getRequestHeaders().getFirst("Range"), "bytes=0-");
    ranges.add(range);
    int from = knowsRanges ? Integer.parseInt(range.replaceAll("\\D", "")) : 0;
    int end = (int) Math.min(Math.min(served.length, stallAt), (long) from + bytesPerConnection);
    exchange.sendResponseHeaders(from > 0 ? 206 : 200, served.length - from);
    exchange.getResponseBody().write(served, from, end - from);
    exchange.getResponseBody().flush();
    if (end != stallAt) {
      // Before the end, this throws, and the server drops the connection.
      exchange.getResponseBody().close();
    }
  }

  private UpdateClaims.Offered offer(String address) {
    String hash = HexFormat.of().formatHex(Bytes.sha256(file));
    String message =
        "latchkey-release-1\nfinder\n%s\n%s\n%d\n%s\n"
            .formatted(version, platform, file.length, hash);
    return new UpdateClaims.Offered(
        Version.parse(version),
        date,
        "- Faster\n- Smaller",
        name,
        Platform.parse(platform),
        URI.create(address + "/download/" + link),
        file.length,
        hash,
        signer == null
            ? null
            : Bytes.toBase64Url(StandInKey.sign(signer, message.getBytes(UTF_8))));
  }
}
