package dev.latchkey.server.harness;

import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import io.quarkus.test.Mock;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.ConfigProvider;

/**
 * What surrounds the server under test: its settings, its clock, a gateway, a mail server and a
 * store.
 */
@Singleton
public class TestWorld {
  public static final String ADMIN_TOKEN = "the-owners-token";

  /** With a path and a trailing slash, so that every test covers both. Nothing connects to it. */
  public static final String PUBLIC_URL = "http://localhost/shop/";

  public final MovableClock clock = new MovableClock();
  public final Sandbox sandbox;
  public final SmtpFront smtp;
  private final List<Received> mail = new ArrayList<>();
  private final Path folder;
  private final Mongod mongod;

  static boolean wantsMongod() {
    return "mongod".equals(System.getProperty("latchkey.test.store"));
  }

  TestWorld() throws IOException, InterruptedException {
    folder = Files.createTempDirectory(Path.of("target"), "world").toAbsolutePath();
    sandbox = Sandbox.start(new Sandbox.Options(0, URI.create(PUBLIC_URL), "app"));
    smtp = new SmtpFront(sandbox.smtpPort(), null, false);
    mongod = wantsMongod() ? new Mongod(folder.resolve("mongod")) : null;
  }

  @Produces
  @Singleton
  @Mock
  Environment environment() {
    Map<String, String> settings = new HashMap<>();
    settings.put("LATCHKEY_DATA", folder.toString());
    settings.put("MONGODB_URI", mongod == null ? "" : mongod.uri("shop"));
    settings.put("PUBLIC_BASE_URL", PUBLIC_URL);
    settings.put("ADMIN_TOKEN", ADMIN_TOKEN);
    settings.put("YIPAY_API_URL", sandbox.gateway().url().resolve("/submit.php").toString());
    settings.put("YIPAY_PID", sandbox.gateway().pid());
    settings.put("YIPAY_KEY", sandbox.gateway().key());
    settings.put("SMTP_HOST", "127.0.0.1");
    settings.put("SMTP_PORT", Integer.toString(smtp.port()));
    settings.put("SMTP_FROM", "shop@example.com");
    settings.put("SMTP_PER_MINUTE", "60000");
    settings.put("LATCHKEY_VENDOR_NAME", "Tea & <Code>");
    settings.put("LATCHKEY_CALL_SECONDS", "15");
    settings.put("LATCHKEY_COMPAT_APP", "app");
    settings.put("LATCHKEY_SUPPORT", "help@example.com");
    settings.put("LATCHKEY_TRUSTED_PROXIES", "127.0.0.1");
    settings.put("LATCHKEY_WEBHOOK_NETWORKS", "127.0.0.1");
    settings.put("LATCHKEY_CORS_ORIGINS", "https://pages.example.com");
    return new Environment(settings);
  }

  @Produces
  @Singleton
  @Mock
  Clock clock() {
    return clock;
  }

  /** A second gateway, which is known and off. */
  @Produces
  @Singleton
  GatewayProvider dormant() {
    return new GatewayProvider(new GatewayId("dormant"), settings -> Optional.empty());
  }

  /** Every mail so far. Each is parsed once, since tests look many times. */
  public synchronized List<Received> mail() {
    sandbox.mailAfter(mail.size()).stream().map(Received::of).forEach(mail::add);
    return List.copyOf(mail);
  }

  public String log() throws IOException {
    return Files.readString(
        Path.of(ConfigProvider.getConfig().getValue("quarkus.log.file.path", String.class)));
  }

  @PreDestroy
  void close() throws IOException {
    smtp.close();
    sandbox.close();
    if (mongod != null) {
      mongod.close();
      Machine.deleteTree(folder);
    }
  }
}
