package dev.latchkey.sandbox;

import dev.latchkey.sandbox.epay.CashierPages;
import dev.latchkey.sandbox.epay.Merchant;
import dev.latchkey.sandbox.epay.MerchantApi;
import dev.latchkey.sandbox.epay.Notifier;
import dev.latchkey.sandbox.epay.OrderRepository;
import dev.latchkey.sandbox.epay.QrApi;
import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.sandbox.web.LocalHttp;
import dev.latchkey.sandbox.web.PageRenderer;
import dev.latchkey.sandbox.web.Reply;
import dev.latchkey.sandbox.web.WebServer;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.URI;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A running sandbox: its pages and gateway on one port, and its mail server on another. */
public final class Sandbox implements AutoCloseable {
  /**
   * Where the sandbox listens, and whom it serves.
   *
   * @param preferredPort for the pages and the gateway; any free port if it is 0 or taken
   * @param server the Latchkey server's address
   * @param app the app that the second computer activates
   */
  public record Options(int preferredPort, URI server, String app) {}

  private static final String PID = "1001";
  private static final List<Duration> RETRY_GAPS =
      Stream.of(1, 2, 5, 15).map(Duration::ofSeconds).toList();

  private final WebServer site;
  private final Mailbox mailbox;
  private final Notifier notifier;
  private final SandboxGateway gateway;

  private Sandbox(WebServer site, Mailbox mailbox, Notifier notifier, SandboxGateway gateway) {
    this.site = site;
    this.mailbox = mailbox;
    this.notifier = notifier;
    this.gateway = gateway;
  }

  public static Sandbox start(Options options) throws IOException {
    byte[] key = new byte[16];
    new SecureRandom().nextBytes(key);
    Merchant merchant = new Merchant(PID, HexFormat.of().formatHex(key));
    return start(options, merchant, Clock.systemUTC(), RETRY_GAPS);
  }

  public static Sandbox start(
      Options options, Merchant merchant, Clock clock, List<Duration> retryGaps)
      throws IOException {
    PageRenderer pages = new PageRenderer(options.server());
    LocalHttp http = new LocalHttp();
    OrderRepository orders = new OrderRepository(clock);
    Notifier notifier = new Notifier(http, retryGaps);
    MerchantApi api = new MerchantApi(merchant, orders);
    CashierPages cashier = new CashierPages(merchant, orders, notifier, pages);
    SecondComputer computer = new SecondComputer(options.server(), options.app(), http, pages);

    WebServer site = WebServer.bind(options.preferredPort());
    Mailbox mailbox;
    try {
      mailbox = Mailbox.start();
    } catch (IOException e) {
      site.close();
      throw e;
    }
    MailboxPages letters = new MailboxPages(mailbox, pages);
    site.get("/", request -> Reply.redirect("/mailbox"));
    site.get("/sandbox.css", request -> PageRenderer.asset("sandbox.css", "text/css"));
    site.get("/mailbox.js", request -> PageRenderer.asset("mailbox.js", "text/javascript"));
    site.get("/mailbox", letters::page);
    site.get("/mailbox.json", request -> letters.json());
    site.get("/device", computer::page);
    site.post("/device", computer::act);
    site.get("/submit.php", cashier::submit);
    site.post("/submit.php", cashier::submit);
    site.post("/mapi.php", new QrApi(merchant, orders, site.url())::create);
    site.get("/cashier", cashier::page);
    site.post("/cashier/pay", cashier::pay);
    site.post("/cashier/pay-silently", cashier::paySilently);
    site.post("/cashier/cancel", cashier::cancel);
    site.get("/api.php", api::answer);
    site.post("/api.php", api::answer);
    site.start();
    return new Sandbox(
        site, mailbox, notifier, new SandboxGateway(site.url(), merchant, orders, api, http));
  }

  /** The site's root, ending in a slash. */
  public URI url() {
    return site.url();
  }

  public SandboxGateway gateway() {
    return gateway;
  }

  /** On 127.0.0.1, without TLS or a login. */
  public int smtpPort() {
    return mailbox.smtpPort();
  }

  /** Every mail received, oldest first. */
  public List<MimeMessage> mail() {
    return mailAfter(0);
  }

  /** The same, less the first {@code seen}. */
  public List<MimeMessage> mailAfter(int seen) {
    return mailbox.messages(seen);
  }

  @Override
  public void close() {
    site.close();
    notifier.close();
    mailbox.close();
  }
}
