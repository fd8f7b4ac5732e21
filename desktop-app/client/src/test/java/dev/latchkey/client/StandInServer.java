package dev.latchkey.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.protocol.TrialRequest;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.release.Build;
import dev.latchkey.protocol.token.Conditions;
import dev.latchkey.protocol.token.Entitlement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BiFunction;
import java.util.function.Function;
import javax.net.ssl.SSLContext;

/** Speaks the API on loopback, under a path, and signs real tokens. */
public final class StandInServer implements AutoCloseable {
  public static final Duration REFRESH_INTERVAL = Duration.ofDays(1);

  /** An HTTP reply. */
  public record Reply(int status, String body) {
    static Reply of(int status, JsonBuilder body) {
      return new Reply(status, new String(body.toBytes(), UTF_8));
    }

    static Reply unsigned(ErrorCode code) {
      return of(code.status(), new JsonBuilder().text("code", code.wireName()));
    }
  }

  /** A license that was sold. Tests change its terms as staff would. */
  public static final class Sale {
    public final Set<String> devices = new CopyOnWriteArraySet<>();
    public volatile LocalDate lastDay;
    public volatile LocalDate graceThrough;
    public volatile LocalDate updatesThrough;
    public volatile Conditions.Released running;
    public volatile Duration offlineLimit;
    public volatile Duration lease;
    public volatile int releasesLeft = 2;
    public volatile boolean ownerFreesSeats;

    /** Makes it a reseller's code for a {@code plan} or a {@code change}. */
    public volatile String redeemsAs;

    final ActivationCode code;
    final Entitlement entitlement;

    Sale(ActivationCode code, Entitlement entitlement) {
      this.code = code;
      this.entitlement = entitlement;
    }

    public String code() {
      return code.text();
    }
  }

  public final TestClock clock = new TestClock();
  public final List<LicenseRequest> requests = new CopyOnWriteArrayList<>();
  public final List<String> languages = new CopyOnWriteArrayList<>();
  final Set<String> headerNames = new CopyOnWriteArraySet<>();
  public final StandInShop shop = new StandInShop(this);
  public final StandInReleases releases = new StandInReleases();
  public final StandInWallets wallets = new StandInWallets();
  public final StandInAccounts accounts = new StandInAccounts(wallets);

  /** While it is set, every request gets this in the server's place. */
  public volatile Reply outage;

  /** What it signs with, and what a configuration written now names. */
  volatile StandInKey key = StandInKey.generate();

  private final StandInLicenses licenses;
  private final HttpServer http;
  private volatile Function<LicenseRequest, Reply> interception = request -> null;
  private volatile Reply lastReply;

  public StandInServer() {
    this(null);
  }

  /** With a context, speaks HTTPS as {@code localhost}. */
  StandInServer(SSLContext tls) {
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try {
      http = tls == null ? HttpServer.create(loopback, 0) : HttpsServer.create(loopback, 0);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
    if (http instanceof HttpsServer https) {
      https.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    licenses = new StandInLicenses(() -> key.signer(), clock);
    licenseRoute("activate", (request, json) -> licenses.decide(request, true));
    licenseRoute("validate", (request, json) -> licenses.decide(request, false));
    licenseRoute("deactivate", (request, json) -> licenses.deactivate(request));
    licenseRoute("devices", (request, json) -> licenses.seats(request));
    licenseRoute("devices/free", (request, json) -> licenses.free(request, json.text("seatId")));
    route(
        "trials",
        exchange -> {
          JsonObject json = bodyOf(exchange);
          return licenses.trial(
              new TrialRequest(json.text("app"), deviceIn(json), json.text("nonce")),
              shop.trialDays);
        });
    route("apps/finder/offers", exchange -> shop.offers(exchange.getRequestURI().getQuery()));
    route("apps/finder/changes", exchange -> shop.changes());
    route("apps/finder/updates", exchange -> releases.answer(bodyOf(exchange), this));
    http.createContext("/licensing/download/", releases::send);
    route("prices", exchange -> shop.price(bodyOf(exchange)));
    route("redeem", exchange -> licenses.redeem(bodyOf(exchange)));
    route("sign-in", this::signIn);
    route("sign-out", this::signIn);
    route("accounts/me/wallets/exports", this::wallet);
    route(
        "orders",
        exchange ->
            shop.place(
                bodyOf(exchange),
                header(exchange, "Idempotency-Key"),
                header(exchange, "Authorization")));
    route(
        "orders/",
        exchange ->
            exchange.getRequestMethod().equals("POST")
                ? shop.payAnotherWay(exchange.getRequestURI().getPath(), bodyOf(exchange))
                : shop.status(
                    exchange.getRequestURI().getPath(),
                    exchange.getRequestHeaders().getFirst("Authorization")));
    http.start();
  }

  public String address() {
    return (http instanceof HttpsServer ? "https://localhost:" : "http://127.0.0.1:")
        + http.getAddress().getPort()
        + "/licensing";
  }

  public Path writeConfig(Path folder) {
    String text =
        "server=%s%napp=finder%npublicKey=%s%nshop=%s/buy%n"
            .formatted(address(), key.publicKey().text(), address());
    try {
      return Files.writeString(
          Files.createDirectories(folder).resolve("latchkey.properties"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A perpetual license with the feature {@code pdf}. */
  public Sale sell(int seats) {
    return licenses.sell(seats);
  }

  /** Answers license requests in the server's place, except where {@code answer} returns null. */
  public void intercept(Function<LicenseRequest, Reply> answer) {
    interception = answer;
  }

  /** What the offline page does with a request; the result is the license file's text. */
  public String submitOffline(String carried) {
    OfflineRequest offline = OfflineRequest.find(carried).orElseThrow();
    Reply reply =
        offline.action() == OfflineRequest.Action.ACTIVATE
            ? licenses.decide(offline.request(), true)
            : licenses.deactivate(offline.request());
    return JsonObject.parse(reply.body().getBytes(UTF_8)).text("token");
  }

  Reply lastReply() {
    return lastReply;
  }

  Reply refusal(LicenseRequest request, int status, String code) {
    return licenses.refusal(request, status, code);
  }

  @Override
  public void close() {
    http.stop(0);
  }

  private Reply signIn(HttpExchange exchange) {
    String action = exchange.getRequestURI().getPath().replaceAll(".*/", "");
    return accounts.answer(action, bodyOf(exchange), header(exchange, "Authorization"));
  }

  private Reply wallet(HttpExchange exchange) {
    String account = accounts.accountOf(header(exchange, "Authorization"));
    if (account == null) {
      return Reply.unsigned(ErrorCode.UNAUTHORIZED);
    }
    String action = exchange.getRequestURI().getPath().replaceAll(".*/exports/?", "");
    return action.isEmpty()
        ? wallets.balance(account, header(exchange, "Accept-Language"))
        : wallets.post(account, action, bodyOf(exchange), header(exchange, "Idempotency-Key"));
  }

  private static String header(HttpExchange exchange, String name) {
    return exchange.getRequestHeaders().getFirst(name);
  }

  private void licenseRoute(String action, BiFunction<LicenseRequest, JsonObject, Reply> rule) {
    route(
        "licenses/" + action,
        exchange -> {
          JsonObject json = bodyOf(exchange);
          LicenseRequest request =
              new LicenseRequest(
                  json.text("app"),
                  ActivationCode.of(json.text("key")),
                  deviceIn(json),
                  json.text("nonce"),
                  Build.read(json.optionalText("version"), json.optionalText("platform")));
          requests.add(request);
          Reply intercepted = interception.apply(request);
          lastReply = intercepted != null ? intercepted : rule.apply(request, json);
          return lastReply;
        });
  }

  private void route(String path, Function<HttpExchange, Reply> rule) {
    http.createContext(
        "/licensing/api/v1/" + path,
        exchange -> {
          headerNames.addAll(exchange.getRequestHeaders().keySet());
          languages.add(header(exchange, "Accept-Language"));
          Reply reply = Optional.ofNullable(outage).orElseGet(() -> rule.apply(exchange));
          byte[] body = reply.body().getBytes(UTF_8);
          if (reply.status() == 429) {
            exchange.getResponseHeaders().add("Retry-After", "600");
          }
          exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
  }

  private static JsonObject bodyOf(HttpExchange exchange) {
    try {
      return JsonObject.parse(exchange.getRequestBody().readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Device deviceIn(JsonObject request) {
    JsonObject device = request.object("device");
    return new Device(
        device.text("id"), device.optionalText("name"), Hardware.parse(device.texts("components")));
  }
}
